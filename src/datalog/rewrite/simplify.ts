import type { Constant, Literal, Rule, Variable } from "../rules.js";
import { substitute, substituteIn, type Substitution } from "../variables.js";
import { isFact } from "./facts.js";
import { decide, fold } from "./fold.js";
import { withRangesAsTests } from "./ranges.js";

/** Folds constants and propagates equalities. Gives nothing for a rule that can never hold. */
export function simplifyRule(original: Rule): Rule | undefined {
  if (isFact(original)) return original;
  let rule = foldRule(original);
  while (rule) {
    const alias = rule.body.map(aliasIn).find((found) => found !== undefined);
    if (!alias) return rule;
    const replace: Substitution = (use) =>
      use.name === alias.name ? { ...alias.value, type: use.type } : use;
    rule = foldRule({
      ...rule,
      head: { ...rule.head, args: rule.head.args.map((argument) => substitute(argument, replace)) },
      body: rule.body.map((literal) => substituteIn(literal, replace)),
    });
  }
  return undefined;
}

/** Folds constants, and leaves the variables as they are. */
function foldRule(rule: Rule): Rule | undefined {
  const body = foldBody(rule.body);
  return body && { ...rule, head: { ...rule.head, args: rule.head.args.map(fold) }, body };
}

function foldBody(literals: readonly Literal[]): Literal[] | undefined {
  const body: Literal[] = [];
  for (const literal of withRangesAsTests(literals)) {
    const folded = foldLiteral(literal);
    const holds = folded.kind === "comparison" ? decide(folded) : undefined;
    if (holds === false) return undefined;
    if (holds === undefined) body.push(folded);
  }
  return body;
}

function foldLiteral(literal: Literal): Literal {
  switch (literal.kind) {
    case "atom":
      return literal;
    case "comparison":
      return { ...literal, left: fold(literal.left), right: fold(literal.right) };
    case "call":
    case "enumeration":
      return { ...literal, args: literal.args.map(fold) };
    case "aggregate": {
      const alternatives = literal.alternatives.flatMap((each) => {
        const body = foldBody(each.body);
        return body ? [{ ...each, body, value: each.value && fold(each.value) }] : [];
      });
      return { ...literal, alternatives };
    }
  }
}

/** The variable that `x = y` or `x = 1` makes redundant, and what can stand in for it. */
function aliasIn(literal: Literal): { name: string; value: Variable | Constant } | undefined {
  if (literal.kind !== "comparison" || literal.operator !== "=") return undefined;
  const { left, right } = literal;
  // The variable may also stand where `null` cannot, which only the comparison then rules out.
  if ([left, right].some((side) => side.kind === "constant" && side.value === null))
    return undefined;
  if (right.kind === "variable" && right.isTemporary && left.kind === "variable")
    return { name: right.name, value: left };
  if (left.kind === "variable" && (right.kind === "variable" || right.kind === "constant"))
    return { name: left.name, value: right };
  if (right.kind === "variable" && left.kind === "constant")
    return { name: right.name, value: left };
  return undefined;
}
