import {
  copyRule,
  type Literal,
  literalsIn,
  type Relation,
  type Rule,
  withRelations,
} from "../rules.js";

/**
 * An input may hold a row twice, which only counting and summing would notice, and only if
 * they do not tell matches apart themselves. Where they read one, all rules read a distinct copy
 * instead, and so share its indexes.
 */
export function withDistinctInputs(rules: readonly Rule[]): Rule[] {
  const counts = (literal: Literal): boolean =>
    literal.kind === "aggregate" &&
    literal.operator !== "min" &&
    literal.operator !== "max" &&
    literal.alternatives.some(({ identity }) => identity.length === 0);
  const counted = literalsIn(rules.flatMap(({ body }) => literalsIn(body).filter(counts)))
    .flatMap((literal) => (literal.kind === "atom" ? literal.relation : []))
    .filter(({ source }) => source.kind === "input");
  const copies = new Map<Relation, Relation>(
    counted.map((input) => [input, { ...input, part: "distinct", source: { kind: "rules" } }]),
  );
  const rewritten = rules.map((rule) => ({
    ...rule,
    body: rule.body.map((literal) => withRelations(literal, (read) => copies.get(read) ?? read)),
  }));
  return [...rewritten, ...[...copies].map(([input, copy]) => copyRule(copy, input))];
}
