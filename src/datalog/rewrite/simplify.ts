import type { Constant, Literal, Rule, Variable } from "../rules.js";
import { substitute, substituteIn, type Substitution } from "../variables.js";
import { decide, fold } from "./fold.js";

/** Folds constants and propagates equalities. Gives nothing for a rule that can never hold. */
export function simplifyRule(original: Rule): Rule | undefined {
  let rule = foldRule(original);
  while (rule) {
    const alias = rule.body.map(aliasIn).find((found) => found !== undefined);
    if (!alias) return rule;
    const replace: Substitution = (use) => (use.name === alias.name ? alias.value : use);
    rule = foldRule({
      ...rule,
      head: { ...rule.head, args: rule.head.args.map((argument) => substitute(argument, replace)) },
      body: rule.body.map((literal) => substituteIn(literal, replace)),
    });
  }
  return undefined;
}

function foldRule(rule: Rule): Rule | undefined {
  const body: Literal[] = [];
  for (const literal of rule.body) {
    if (literal.kind === "comparison") {
      const folded = { ...literal, left: fold(literal.left), right: fold(literal.right) };
      const holds = decide(folded);
      if (holds === false) return undefined;
      if (holds === undefined) body.push(folded);
    } else {
      body.push(literal.kind === "call" ? { ...literal, args: literal.args.map(fold) } : literal);
    }
  }
  return { ...rule, head: { ...rule.head, args: rule.head.args.map(fold) }, body };
}

/** The variable that `x = y` or `x = 1` makes redundant, and what can stand in for it. */
function aliasIn(literal: Literal): { name: string; value: Variable | Constant } | undefined {
  if (literal.kind !== "comparison" || literal.operator !== "=") return undefined;
  const { left, right } = literal;
  if (left.kind === "variable" && right.kind !== "arithmetic")
    return { name: left.name, value: right };
  if (right.kind === "variable" && left.kind === "constant")
    return { name: right.name, value: left };
  return undefined;
}
