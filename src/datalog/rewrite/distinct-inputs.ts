import {
  copyRule,
  type Literal,
  literalsIn,
  type Relation,
  type Rule,
  withRelations,
} from "../rules.js";

/** An input may hold a row twice, which only counting and summing would notice. They read a copy. */
export function withDistinctInputs(rules: readonly Rule[]): Rule[] {
  const copies = new Map<Relation, Relation>();
  const distinct = (relation: Relation): Relation => {
    if (relation.source.kind !== "input") return relation;
    if (!copies.has(relation))
      copies.set(relation, { ...relation, part: "distinct", source: { kind: "rules" } });
    return copies.get(relation)!;
  };
  const counts = (literal: Literal): boolean =>
    literal.kind === "aggregate" && literal.operator !== "min" && literal.operator !== "max";
  const rewritten = rules.map((rule) => ({
    ...rule,
    body: rule.body.map((literal) =>
      literalsIn([literal]).some(counts) ? withRelations(literal, distinct) : literal,
    ),
  }));
  return [...rewritten, ...[...copies].map(([input, copy]) => copyRule(copy, input))];
}
