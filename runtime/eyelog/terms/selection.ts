// What compiled code uses to rule out clauses before it tries them.
import { Cons, deref, NIL, Struct, type Term, Var } from "./term.js";

/** NaN, which passes no comparison, unless the term is a small integer. */
export function integerIn(input: Term): number {
  const term = deref(input);
  return typeof term === "number" ? term : NaN;
}

/** An argument of a compound, or an atom if the term has no such part. */
export function partOf(input: Term, position: number): Term {
  const term = deref(input);
  if (term instanceof Cons) return position === 0 ? term.head : term.tail;
  return term instanceof Struct ? (term.args[position] ?? NIL) : NIL;
}

export function isUnbound(term: Term): boolean {
  return term instanceof Var && (term.value === undefined || deref(term.value) instanceof Var);
}

export function areDistinctUnbound(...terms: readonly Term[]): boolean {
  const values = terms.map(deref);
  return values.every((value, at) => value instanceof Var && values.indexOf(value) === at);
}
