// In `cheapest(shop, p) :- p = min c : { price(shop, c) }`, nothing outside the braces gives `shop`
// a value, so it cannot be the group. It is a witness instead: each shop that has the least price.
import { groundedBy } from "../grounded.js";
import type { Signatures } from "../program.js";
import {
  type Aggregate,
  type Body,
  directAggregates,
  isExtreme,
  isScope,
  type Part,
  type Rule,
  walk,
} from "../syntax.js";

/** Marks the witnesses of each `min` and `max` in a rule whose `known` variables have values. */
export function resolveWitnesses(
  { heads, body }: Rule,
  known: readonly string[],
  signatures: Signatures,
): void {
  if (walk([...heads, ...body]).some(isExtreme)) resolveBody(heads, body, known, signatures);
}

function resolveBody(
  results: readonly Part[],
  body: Body,
  known: Iterable<string>,
  signatures: Signatures,
): void {
  const parts = [...results, ...body];
  let grounded = groundedBy(body, known, signatures);
  let open = directAggregates(parts).filter(isExtreme);
  while (open.length > 0) {
    const before = grounded;
    const wanted = (aggregate: Aggregate): string[] =>
      aggregate.shared.filter((id) => !before.has(id));
    const able = open.filter((aggregate) => {
      const inside = groundedBy(aggregate.body, before, signatures);
      return wanted(aggregate).length > 0 && wanted(aggregate).every((id) => inside.has(id));
    });
    // A variable that is computed from another aggregate's witness or result belongs to the group.
    const isIndependent = (aggregate: Aggregate): boolean => {
      const own = wanted(aggregate);
      const others = able.flatMap(wanted).filter((id) => !own.includes(id));
      const reached = groundedBy(body, [...before, ...others], signatures);
      return !own.some((id) => reached.has(id));
    };
    const ready = able.some(isIndependent) ? able.filter(isIndependent) : able;
    if (ready.length === 0) break;
    for (const aggregate of ready) aggregate.witnesses = wanted(aggregate);
    open = open.filter((aggregate) => !ready.includes(aggregate));
    grounded = groundedBy(body, [...before, ...ready.flatMap(wanted)], signatures);
  }

  for (const scope of walk(parts, (node) => !isScope(node)).filter(isScope)) {
    if (scope.kind === "disjunction") {
      for (const branch of scope.branches) resolveBody([], branch, grounded, signatures);
    } else {
      const group = [...grounded].filter((id) => !scope.witnesses?.includes(id));
      resolveBody(scope.value ? [scope.value] : [], scope.body, group, signatures);
    }
  }
}
