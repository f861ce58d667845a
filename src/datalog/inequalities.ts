import type { Comparison, Expression } from "./rules.js";

/** The sides of `a < b`, `b >= a` and the like, whichever way it is written. Gives nothing for `=` and `!=`. */
export function sidesOf({
  operator,
  left,
  right,
}: Comparison): { lesser: Expression; greater: Expression } | undefined {
  if (operator === "=" || operator === "!=") return undefined;
  return operator.startsWith("<")
    ? { lesser: left, greater: right }
    : { lesser: right, greater: left };
}
