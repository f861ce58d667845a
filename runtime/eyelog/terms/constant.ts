import { freeze } from "./copy.js";
import { UNGUARDED } from "./print.js";
import { Reader } from "./read.js";
import { type Term, Var } from "./term.js";

/** A ground term of the program's, from its printed form. */
export function constant(text: string): Term {
  return freeze(new Reader([text], () => new Var(0)).goal(), UNGUARDED);
}
