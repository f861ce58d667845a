// Recognises a recursive rule that counts its steps up to a fixed number:
//
//     hops(a, c, n + 1) :- hops(a, b, n), follows(b, c), n < 3.
//
// Steps of one size add up the same from either end, so such a recursion can be turned round.
import { identityOf } from "../identity.js";
import { sidesOf } from "../inequalities.js";
import type { Atom, Expression, Literal, Rule } from "../rules.js";
import { isVariableNamed, occurrenceCounts, variablesOf } from "../variables.js";
import { incrementOf } from "./increments.js";

export interface Counter {
  readonly step: number;
  /** The greatest count that the rule can give its head. */
  readonly most: number;
  /** The clauses that work out the count and test it. No other clause looks at it. */
  readonly clauses: readonly Literal[];
}

/** Sums of a few numbers below this cannot wrap around. */
const LARGEST = 2 ** 28;

export function counterOf(rule: Rule, source: Atom): Counter | undefined {
  const { amount, equation } = incrementOf(rule, source) ?? {};
  const step = amount && smallNumber(amount);
  if (!step) return undefined;
  const [earlier, later] = [source.terms.at(-1)!, rule.head.args.at(-1)!];
  const names = variablesOf([earlier, later]);
  const [test, ...others] = rule.body.filter(
    (literal) =>
      literal !== source &&
      literal !== equation &&
      variablesOf([literal]).some((name) => names.includes(name)),
  );
  const elsewhere = occurrenceCounts([
    ...rule.head.args.slice(0, -1),
    ...source.terms.slice(0, -1),
  ]);
  if (test?.kind !== "comparison" || others.length > 0 || names.some((name) => elsewhere.has(name)))
    return undefined;

  const sides = sidesOf(test);
  if (!sides) return undefined;
  const { lesser, greater } = sides;
  const limit = smallNumber(greater);
  const testsEarlier = earlier.kind === "variable" && isVariableNamed(lesser, earlier.name);
  if (limit === undefined || !(testsEarlier || identityOf(lesser) === identityOf(later)))
    return undefined;
  const most = limit - Number(!test.operator.endsWith("=")) + (testsEarlier ? step : 0);
  return most < step ? undefined : { step, most, clauses: equation ? [equation, test] : [test] };
}

/** The value of a `u32` or `i32` constant that is neither negative nor large. */
export function smallNumber(value: Expression): number | undefined {
  if (value.kind !== "constant" || (value.type !== "u32" && value.type !== "i32")) return undefined;
  const number = Number(value.value);
  return number >= 0 && number < LARGEST ? number : undefined;
}
