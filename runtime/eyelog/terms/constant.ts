// The terms that a module carries as text.
import { freeze } from "./copy.js";
import { UNGUARDED } from "./print.js";
import { type Open, Reader } from "./read.js";
import { type Term, Var } from "./term.js";

/** A program's vocabulary is small. Past this many names, the rest are taken to be data. */
const MAX_INTERNED = 4096;
const interned = /* @__PURE__ */ new Map<string, string>();

/**
 * Engines keep one copy of each string that is a literal or names a property, and compare those by
 * address. This reader gives atoms that copy, so they are as quick as the ones in compiled clauses.
 */
export class ProgramReader extends Reader {
  constructor(text: string) {
    const open = new Var(0);
    super([text], () => open);
  }

  protected override afterAtom(stack: Open[], name: string): Term | undefined {
    if (interned.size < MAX_INTERNED && !interned.has(name))
      interned.set(name, Object.keys({ [name]: true })[0]!);
    return super.afterAtom(stack, interned.get(name) ?? name);
  }
}

/** A ground term of the program's, from its printed form. */
export function constant(text: string): Term {
  return freeze(new ProgramReader(text).goal(), UNGUARDED);
}
