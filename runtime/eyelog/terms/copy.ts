// A frozen term is a copy that backtracking cannot change. Its variables are numbered in order of
// appearance, so variants are identical, and each compound carries a hash of all that is in it.
import { HASH_MASK, hashSymbol, mix } from "./hash.js";
import type { SizeGuard } from "./print.js";
import { Cons, deref, isCompound, Struct, type Term, Var } from "./term.js";

/** Copies a term without its bindings. Parts that are known to be ground are shared. */
export function copy(root: Term, guard: SizeGuard, replace: (variable: Var) => Term): Term {
  const term = deref(root);
  if (needsCopy(term)) return copyCompound(term, guard, replace);
  return term instanceof Var ? replace(term) : term;
}

/** Refuses a cyclic term at once, for work that would use much memory before it passed a limit. */
export function finite(term: Term, guard: SizeGuard): Term {
  return copy(term, guard, (variable) => variable);
}

function copyCompound(term: Term, guard: SizeGuard, replace: (variable: Var) => Term): Term {
  const parents: (Cons | Struct)[] = [];
  /** Where each parent's finished arguments begin in `finished`. */
  const starts: number[] = [];
  const finished: Term[] = [];
  for (let parts = 1; ; guard.checkSize(++parts)) {
    if (needsCopy(term)) {
      // The way down a cyclic term repeats, so sooner or later it meets its own midpoint.
      if (parents[parents.length >> 1] === term) guard.checkSize(Infinity);
      parents.push(term);
      starts.push(finished.length);
    } else {
      finished.push(term instanceof Var ? replace(term) : term);
    }
    for (;;) {
      const parent = parents[parents.length - 1];
      if (parent === undefined) return finished[0]!;
      const start = starts[starts.length - 1]!;
      const next = argumentAt(parent, finished.length - start);
      if (next !== undefined) {
        term = deref(next);
        break;
      }
      parents.pop();
      starts.pop();
      finished.push(rebuilt(parent, finished, start));
    }
  }
}

function needsCopy(term: Term): term is Cons | Struct {
  return typeof term === "object" && isCompound(term) && term.hash <= 0;
}

function argumentAt(parent: Cons | Struct, position: number): Term | undefined {
  if (parent instanceof Struct) return parent.args[position];
  return position === 0 ? parent.head : position === 1 ? parent.tail : undefined;
}

/** Takes the new arguments off `finished`. A ground compound that is unchanged is kept and marked. */
function rebuilt(original: Cons | Struct, finished: Term[], start: number): Term {
  let hash = hashSymbol(original);
  let isGround = true;
  let isUnchanged = true;
  for (let at = start; at < finished.length; at++) {
    const argument = finished[at]!;
    hash = mix(hash, hashOf(argument));
    isGround &&= isFrozenGround(argument);
    isUnchanged &&= argument === argumentAt(original, at - start);
  }
  let result = original;
  if (!isGround || !isUnchanged) {
    result =
      original instanceof Cons
        ? new Cons(finished[start]!, finished[start + 1]!)
        : new Struct(original.name, finished.slice(start));
  }
  while (finished.length > start) finished.pop();
  result.hash = isGround ? hash & HASH_MASK || 1 : ~(hash & HASH_MASK);
  return result;
}

export function hashOf(frozen: Term): number {
  return typeof frozen === "object" && isCompound(frozen) ? frozen.hash : hashSymbol(frozen);
}

export function isFrozenGround(frozen: Term): boolean {
  if (typeof frozen !== "object") return true;
  return isCompound(frozen) ? frozen.hash > 0 : !(frozen instanceof Var);
}

/** Beyond this many variables, a map finds one faster than a search does. */
const SEARCHED_VARIABLES = 16;

/** Freezes a term, and appends its unbound variables to `variables`. */
export function freeze(term: Term, guard: SizeGuard, variables: Var[] = []): Term {
  let numbers: Map<Var, number> | undefined;
  return copy(term, guard, (variable) => {
    if (variables.length > SEARCHED_VARIABLES)
      numbers ??= new Map(variables.map((each, number) => [each, number]));
    let number = numbers ? (numbers.get(variable) ?? -1) : variables.indexOf(variable);
    if (number < 0) {
      number = variables.push(variable) - 1;
      numbers?.set(variable, number);
    }
    return new Var(number);
  });
}

/** A frozen term with fresh variables, which are appended to `variables`. */
export function thaw(frozen: Term, source: SizeGuard & { fresh(): Var }, variables?: Var[]): Term {
  if (isFrozenGround(frozen)) return frozen;
  const fresh = variables ?? [];
  return copy(frozen, source, ({ age }) => (fresh[age] ??= source.fresh()));
}
