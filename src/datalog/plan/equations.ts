// Finds the variable that an equation gives a value, whichever side it stands on.
//
//   next(x, y) :- even(y), y = x + 1, odd(x).
//
// Before: with y known, loop over every odd(x) and test y = x + 1.
// After:  let x = y - 1, and probe odd(x).
import { type Expression, isComputation, type Literal } from "../rules.js";
import { isInteger } from "../types.js";
import { inputsOf, isGround } from "../variables.js";

export interface Solution {
  readonly variable: string;
  readonly value: Expression;
}

/**
 * The unbound variable that an equation determines. As `+` and `-` wrap they can be undone, so
 * `y = x + 1` gives `x` from `y` as well, and a join can run in either direction.
 */
export function solve(literal: Literal, bound: ReadonlySet<string>): Solution | undefined {
  if (literal.kind !== "comparison" || literal.operator !== "=") return undefined;
  const { left, right } = literal;
  if (isGround([right], bound)) return isolate(left, right, bound);
  return isGround([left], bound) ? isolate(right, left, bound) : undefined;
}

function isolate(
  side: Expression,
  value: Expression,
  bound: ReadonlySet<string>,
): Solution | undefined {
  if (side.kind === "variable")
    return bound.has(side.name) ? undefined : { variable: side.name, value };
  if (side.kind !== "arithmetic" || !isInteger(side.type)) return undefined;
  const { operator, type, left, right } = side;
  if (operator !== "+" && operator !== "-") return undefined;
  const combine = (sign: "+" | "-", a: Expression, b: Expression): Expression => ({
    kind: "arithmetic",
    operator: sign,
    type,
    left: a,
    right: b,
  });
  if (isGround([right], bound))
    return isolate(left, combine(operator === "+" ? "-" : "+", value, right), bound);
  if (!isGround([left], bound)) return undefined;
  return isolate(
    right,
    operator === "+" ? combine("-", value, left) : combine("-", left, value),
    bound,
  );
}

/** Adds to `bound` every variable that the equations and computations among `literals` then determine. */
export function bindComputed(literals: readonly Literal[], bound: Set<string>): void {
  for (let before = -1; before !== bound.size;) {
    before = bound.size;
    for (const literal of literals) {
      if (isComputation(literal)) {
        if (literal.result?.kind === "variable" && isGround(inputsOf(literal), bound))
          bound.add(literal.result.name);
      } else {
        const solution = solve(literal, bound);
        if (solution) bound.add(solution.variable);
      }
    }
  }
}
