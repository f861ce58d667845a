// An answer holds the values of a call's variables: none, one by itself, or several in a struct.
import { Struct, type Term, type Var } from "../terms/term.js";

export const EMPTY_TUPLE = 0;

export function tupleOf(variables: readonly Var[]): Term {
  return variables.length > 1 ? new Struct("", variables) : (variables[0] ?? EMPTY_TUPLE);
}
