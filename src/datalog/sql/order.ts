// Puts a rule's literals in an order in which each has the values that it needs.
//
// An engine may still reorder the joins. What this settles is which atoms come before an aggregate or
// a `split`, since those cut a query in two. In `tags(s), t = split(s, ","), known(t)`, joining
// `known` first would pair every string with every tag.
import { solve } from "../plan/equations.js";
import { type Atom, isComputation, isPositiveAtom, type Literal } from "../rules.js";
import { inputsOf, isGround, variablesOf } from "../variables.js";

/** `first` is the atom to start from, if that matters. */
export function inOrder(
  literals: readonly Literal[],
  known: Iterable<string>,
  first?: Atom,
): Literal[] {
  const bound = new Set(known);
  const pending = new Set(literals);
  const order: Literal[] = [];
  while (pending.size > 0) {
    const next = (order.length === 0 && first) || choose([...pending], bound);
    pending.delete(next);
    order.push(next);
    for (const name of variablesOf([next])) bound.add(name);
  }
  return order;
}

function choose(pending: readonly Literal[], bound: ReadonlySet<string>): Literal {
  const atoms = pending.filter(isPositiveAtom);
  const knownCount = (literal: Literal): number =>
    variablesOf([literal]).filter((name) => bound.has(name)).length;
  const isReady = (literal: Literal): boolean =>
    isComputation(literal) && isGround(inputsOf(literal), bound);
  const isCompared = (atom: Atom): boolean => {
    const after = new Set([...bound, ...variablesOf([atom])]);
    return pending.some(
      (other) => other.kind === "comparison" && knownCount(other) > 0 && isGround([other], after),
    );
  };
  const joined = atoms.filter(knownCount).sort((a, b) => knownCount(b) - knownCount(a));
  const next =
    pending.find((literal) => !isComputation(literal) && isGround([literal], bound)) ??
    pending.find((literal) => solve(literal, bound)) ??
    joined[0] ??
    (bound.size > 0 ? pending.find(isReady) : undefined) ??
    atoms.find(isCompared) ??
    atoms[0] ??
    pending.find(isReady);
  if (!next) throw new Error("A rule that is not grounded passed the checks");
  return next;
}
