// Looks up a key of several columns by its hash alone, and compares the key inside the loop.
//
//   place(v, b, t) :- item(a, s, v), moved(a, s, b, t).
//
// Before: look up the rows of `moved` that have exactly this (a, s), through a table of all keys.
// After:  go through the bucket of `moved` that (a, s) hashes to, and skip the rows of other keys.
import type { Relation } from "../rules.js";
import { mapSteps, type Order } from "./plan.js";

/** `growing` relations are left alone, as buckets are sorted once and cannot take more rows. */
export function withBuckets(order: Order, growing: ReadonlySet<Relation>): Order {
  const steps = mapSteps(order.steps, (step) => {
    if (step.kind !== "lookup" || step.key.length < 2 || growing.has(step.atom.relation))
      return step;
    const checks = step.key.map((column) => ({ column, binds: false }));
    return { ...step, uses: [...checks, ...step.uses], inBucket: true };
  });
  return { ...order, steps };
}
