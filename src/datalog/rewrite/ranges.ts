import { isPositiveAtom, type Literal } from "../rules.js";
import { variablesOf } from "../variables.js";

/**
 * In `event(t), t = range(a, b)` a relation supplies the values, so `a <= t, t < b` says the same.
 * The planner can then bisect the rows, instead of listing what may be billions of numbers.
 */
export function withRangesAsTests(body: readonly Literal[]): readonly Literal[] {
  if (!body.some(({ kind }) => kind === "enumeration")) return body;
  const matched = new Set(variablesOf(body.filter(isPositiveAtom)));
  return body.flatMap((literal): Literal[] => {
    if (literal.kind !== "enumeration" || literal.builtin !== "range") return [literal];
    const { args, result, origin } = literal;
    if (result.kind === "variable" && !matched.has(result.name)) return [literal];
    return [
      { kind: "comparison", operator: "<=", left: args[0]!, right: result, origin },
      { kind: "comparison", operator: "<", left: result, right: args[1]!, origin },
    ];
  });
}
