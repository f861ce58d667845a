import { identityOf } from "../identity.js";
import {
  type Constant,
  copyRule,
  type Relation,
  type Rule,
  type RuleSet,
  type Value,
  withRelations,
} from "../rules.js";
import { groupByHead } from "../strata.js";

/** Turns rules without a body into data, so that a fact costs a few values rather than a function. */
export function gatherFacts({ rules, outputs }: RuleSet): RuleSet {
  const groups = groupByHead(rules);
  for (const output of outputs)
    if (output.source.kind === "rules" && !groups.has(output)) groups.set(output, []);

  const replacements = new Map<Relation, Relation>();
  const kept = [...groups].flatMap(([relation, own]) => {
    const facts = own.filter(isFact);
    const proper = own.filter((rule) => !isFact(rule));
    const source = distinctFacts(facts);
    const isOnlyFacts = proper.length === 0 && !relation.best;
    if (isOnlyFacts) replacements.set(relation, { ...relation, source });
    if (isOnlyFacts || facts.length === 0) return proper;
    return [
      copyRule(relation, { ...relation, best: undefined, part: "stated", source }),
      ...proper,
    ];
  });

  const current = (relation: Relation): Relation => replacements.get(relation) ?? relation;
  return {
    outputs: outputs.map(current),
    rules: kept.map((rule) => ({
      ...rule,
      body: rule.body.map((literal) => withRelations(literal, current)),
    })),
  };
}

export function isFact({ head, body }: Rule): boolean {
  return body.length === 0 && head.args.every(({ kind }) => kind === "constant");
}

function distinctFacts(facts: readonly Rule[]): Relation["source"] {
  const seen = new Set<string>();
  const rows: Value[][] = [];
  const origins: Rule["origin"][] = [];
  for (const { head, origin } of facts) {
    const row = head.args.map((argument) => (argument as Constant).value);
    const key = identityOf(row);
    if (seen.has(key)) continue;
    seen.add(key);
    rows.push(row);
    origins.push(origin);
  }
  return { kind: "facts", rows, origins };
}
