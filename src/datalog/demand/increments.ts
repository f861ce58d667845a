// Recognises the rules of a `min` or `max` column that only pass its value on, or add to it.
import { sidesOf } from "../inequalities.js";
import type { Atom, Expression, Literal, Rule } from "../rules.js";
import { isUnsigned } from "../types.js";
import { isVariableNamed, variablesOf } from "../variables.js";

export interface Increment {
  /** Absent where the value goes on unchanged. */
  readonly amount?: Expression;
  /** The clause `total = d + km`, where the sum is not written in the head itself. */
  readonly equation?: Literal;
}

/** In `distance(b, d + km) :- distance(a, d), road(a, b, km).` the amount is `km`. */
export function incrementOf({ head, body }: Rule, source: Atom): Increment | undefined {
  const earlier = source.terms.at(-1)!;
  const written = head.args.at(-1)!;
  if (earlier.kind !== "variable") return undefined;
  if (isVariableNamed(written, earlier.name)) return {};
  for (const [sum, equation] of definitionsOf(written, body)) {
    if (sum.kind !== "arithmetic" || sum.operator !== "+") continue;
    const amount = isVariableNamed(sum.left, earlier.name) ? sum.right : sum.left;
    const adds = [sum.left, sum.right].some((side) => isVariableNamed(side, earlier.name));
    if (adds && !variablesOf([amount]).includes(earlier.name)) return { amount, equation };
  }
  return undefined;
}

/** Whether the rule never gives its head a better value than the one that `source` has. */
export function neverImproves(rule: Rule, source: Atom): boolean {
  const increment = incrementOf(rule, source);
  if (!increment?.amount) return increment !== undefined;
  return rule.head.relation.best === "min" && isNeverNegative(increment.amount, rule.body);
}

/** A value as it is written, and as equations give it. */
function definitionsOf(value: Expression, body: readonly Literal[]): [Expression, Literal?][] {
  if (value.kind !== "variable") return [[value]];
  return body.flatMap((literal): [Expression, Literal][] => {
    if (literal.kind !== "comparison" || literal.operator !== "=") return [];
    if (isVariableNamed(literal.left, value.name)) return [[literal.right, literal]];
    return isVariableNamed(literal.right, value.name) ? [[literal.left, literal]] : [];
  });
}

function isNeverNegative(amount: Expression, body: readonly Literal[]): boolean {
  const isAtLeastZero = (value: Expression): boolean =>
    value.kind === "constant" && Number(value.value) >= 0;
  if (isUnsigned(amount.type) || isAtLeastZero(amount)) return true;
  return body.some((literal) => {
    if (literal.kind !== "comparison" || amount.kind !== "variable") return false;
    const sides = sidesOf(literal);
    return !!sides && isVariableNamed(sides.greater, amount.name) && isAtLeastZero(sides.lesser);
  });
}
