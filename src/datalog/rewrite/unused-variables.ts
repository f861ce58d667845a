import { type Expression, type Literal, type Rule, type Term, WILDCARD } from "../rules.js";
import { occurrenceCounts } from "../variables.js";

export function dropUnusedVariables(rule: Rule): Rule {
  if (rule.body.length === 0) return rule;
  return { ...rule, body: withoutUnusedVariables(rule.body, rule.head.args) };
}

/** A variable that occurs once becomes a wildcard in an atom, and makes its equation pointless. */
export function withoutUnusedVariables(
  body: readonly Literal[],
  results: readonly Expression[],
): Literal[] {
  const counts = occurrenceCounts([...results, ...body]);
  const isUnused = (part: Expression | Term): boolean =>
    part.kind === "variable" && counts.get(part.name) === 1;
  const needed = body.filter(
    (literal) =>
      literal.kind !== "comparison" || !(isUnused(literal.left) || isUnused(literal.right)),
  );
  if (needed.length < body.length) return withoutUnusedVariables(needed, results);
  return body.map((literal) =>
    literal.kind === "atom"
      ? { ...literal, terms: literal.terms.map((term) => (isUnused(term) ? WILDCARD : term)) }
      : literal,
  );
}
