import { rewrite } from "./rewrite/index.js";
import { atomsOf, type Relation, type Rule, type RuleSet } from "./rules.js";

/**
 * For each input, the columns on which no output depends. In `busy(u) :- call(u, _).` that is the
 * second of `call`, so a loader need not keep its strings. An aggregate counts rows that differ only
 * in a wildcard, but lowering has put variables in their place.
 */
export function unreadColumns(ruleSet: RuleSet): Record<string, number[]> {
  const { rules, outputs } = rewrite(ruleSet);
  const rulesOf = new Map<Relation, Rule[]>();
  for (const rule of rules) {
    const { relation } = rule.head;
    (rulesOf.get(relation) ?? rulesOf.set(relation, []).get(relation)!).push(rule);
  }
  // A relation that is needed at all is read in some column, if only to see whether it has rows.
  const read = new Map(outputs.map((output) => [output, new Set(output.fields.keys())]));
  for (const needed of read.keys()) {
    for (const { relation, terms } of (rulesOf.get(needed) ?? []).flatMap(atomsOf)) {
      const columns = read.get(relation) ?? read.set(relation, new Set()).get(relation)!;
      terms.forEach(({ kind }, column) => kind !== "wildcard" && columns.add(column));
    }
  }
  const unreadOf = (input: Relation): number[] => {
    const columns = read.get(input);
    if (columns?.size === 0) columns.add(0);
    return [...input.fields.keys()].filter((column) => !columns?.has(column));
  };
  return Object.fromEntries((ruleSet.inputs ?? []).map((input) => [input.name, unreadOf(input)]));
}
