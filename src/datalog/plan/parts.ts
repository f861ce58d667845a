// What a plan reads, and which of its strata one output needs.
import type { Relation } from "../rules.js";
import type { Plan } from "./plan.js";

/** The relations that a stratum reads, and the outputs. */
export function relationsRead({ strata, outputs }: Plan): Set<Relation> {
  return new Set([...strata.flatMap(({ reads }) => reads), ...outputs]);
}

export function partOf(plan: Plan, output: Relation): Plan {
  const needed = new Set([output]);
  const strata = plan.strata.toReversed().filter(({ relations, reads }) => {
    const isNeeded = relations.some((relation) => needed.has(relation));
    if (isNeeded) for (const relation of reads) needed.add(relation);
    return isNeeded;
  });
  return { strata: strata.toReversed(), outputs: [output] };
}
