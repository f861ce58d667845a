// Finds a variable that goes from one clause to the head untouched, so that its values can go as a set.
//
//   points_to(p, t) :- assign(p, q), points_to(q, t).
//
// Before: for each assign(p, q), for each t of q, derive points_to(p, t).
// After:  for each assign(p, q), add the whole set of q to that of p, 32 values at a time.
//
// A relation is stored as one set for each key. The column that the sets hold is its "packed" column.
import { isPositiveAtom, type Relation, type Rule } from "../rules.js";
import { groupByHead, type Stratum } from "../strata.js";
import { isVariableNamed, occurrenceCounts } from "../variables.js";
import type { SetView } from "./plan.js";

/** A variable that goes from one atom to the head untouched, so its values can go as a set. */
export interface PassThrough {
  readonly variable: string;
  readonly sets: SetView;
}

export function passThrough(rule: Rule, headColumn: number): PassThrough | undefined {
  const argument = rule.head.args[headColumn];
  const atoms = rule.body.filter(isPositiveAtom);
  // With no other column in the head a set is added only once, which does not repay building it.
  if (
    rule.head.relation.best ||
    argument?.kind !== "variable" ||
    atoms.length < 2 ||
    rule.head.args.length < 2
  )
    return undefined;
  if (occurrenceCounts([...rule.head.args, ...rule.body]).get(argument.name) !== 2)
    return undefined;
  for (const atom of atoms) {
    const column = atom.terms.findIndex((term) => isVariableNamed(term, argument.name));
    const key = atom.terms.flatMap((term, other) =>
      other === column || term.kind === "wildcard" ? [] : [other],
    );
    if (column >= 0 && key.length > 0)
      return { variable: argument.name, sets: { atom, key, column } };
  }
  return undefined;
}

/** For each relation, the column that most of its recursive rules pass through, or else the last. */
export function choosePackedColumns({ relations, recursiveRules }: Stratum): Map<Relation, number> {
  const rulesByHead = groupByHead(recursiveRules);
  // The sets of a recursive relation grow large, while those of an input often hold one value.
  const comesFromRecursion = (found?: PassThrough): boolean =>
    found !== undefined && relations.has(found.sets.atom.relation);
  return new Map(
    [...relations].map((relation) => {
      const rules = relation.best ? [] : (rulesByHead.get(relation) ?? []);
      const votes = relation.fields.map(
        (_, column) => rules.filter((rule) => comesFromRecursion(passThrough(rule, column))).length,
      );
      return [relation, votes.lastIndexOf(Math.max(...votes))];
    }),
  );
}
