import { copyRule, type Relation, type Rule, type RuleSet, type Value } from "../rules.js";
import { groupByHead } from "../strata.js";

/** Turns rules without a body into data, so that a fact costs a few values rather than a function. */
export function gatherFacts({ rules, outputs }: RuleSet): RuleSet {
  const groups = groupByHead(rules);
  for (const output of outputs) if (!groups.has(output)) groups.set(output, []);

  const replacements = new Map<Relation, Relation>();
  const kept = [...groups].flatMap(([relation, own]) => {
    const facts = own.filter(({ body }) => body.length === 0);
    const proper = own.filter(({ body }) => body.length > 0);
    const source = { kind: "facts", rows: distinctRows(facts) } as const;
    if (proper.length === 0) replacements.set(relation, { ...relation, source });
    if (proper.length === 0 || facts.length === 0) return proper;
    return [copyRule(relation, { ...relation, part: "stated", source }), ...proper];
  });

  const current = (relation: Relation): Relation => replacements.get(relation) ?? relation;
  return {
    outputs: outputs.map(current),
    rules: kept.map((rule) => ({
      ...rule,
      body: rule.body.map((literal) =>
        literal.kind === "atom" ? { ...literal, relation: current(literal.relation) } : literal,
      ),
    })),
  };
}

/** Without a body there are no variables, so folding has left only constants. */
function distinctRows(facts: readonly Rule[]): Value[][] {
  const rows = facts.map(({ head }) =>
    head.args.flatMap((arg) => (arg.kind === "constant" ? [arg.value] : [])),
  );
  return [...new Map(rows.map((row) => [JSON.stringify(row), row])).values()];
}
