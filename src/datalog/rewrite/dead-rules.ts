import { isPositiveAtom, type Literal, type Relation, type Rule } from "../rules.js";

/** Drops the rules that need a row of a relation which can have none, and its negations. */
export function dropDeadRules(rules: readonly Rule[]): Rule[] {
  const inhabited = new Set<Relation>();
  const unmet = new Map<Rule, number>();
  const readers = new Map<Relation, Rule[]>();
  for (const rule of rules) {
    const needs = rule.body
      .filter(isPositiveAtom)
      .filter(({ relation }) => relation.source.kind === "rules");
    if (needs.length === 0) inhabited.add(rule.head.relation);
    else unmet.set(rule, needs.length);
    for (const { relation } of needs)
      (readers.get(relation) ?? readers.set(relation, []).get(relation)!).push(rule);
  }
  for (const relation of inhabited) {
    for (const rule of readers.get(relation) ?? []) {
      unmet.set(rule, unmet.get(rule)! - 1);
      if (unmet.get(rule) === 0) inhabited.add(rule.head.relation);
    }
  }
  const isVacuous = (literal: Literal): boolean =>
    literal.kind === "atom" &&
    literal.relation.source.kind === "rules" &&
    !inhabited.has(literal.relation);
  return rules
    .filter((rule) => !unmet.get(rule))
    .map((rule) =>
      rule.body.some(isVacuous)
        ? { ...rule, body: rule.body.filter((literal) => !isVacuous(literal)) }
        : rule,
    );
}
