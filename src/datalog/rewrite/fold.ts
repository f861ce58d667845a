import {
  type ArithmeticOperator,
  type Comparison,
  type ComparisonOperator,
  constant,
  type Expression,
  type Value,
} from "../rules.js";
import { isVariableNamed } from "../variables.js";

const ARITHMETIC: Record<ArithmeticOperator, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": Math.imul,
  "/": (a, b) => a / b,
};

const COMPARISONS: Record<ComparisonOperator, (a: Value, b: Value) => boolean> = {
  "=": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

export function fold(expression: Expression): Expression {
  if (expression.kind !== "arithmetic") return expression;
  const left = fold(expression.left);
  const right = fold(expression.right);
  if (left.kind !== "constant" || right.kind !== "constant") return { ...expression, left, right };
  return constant(ARITHMETIC[expression.operator](Number(left.value), Number(right.value)) >>> 0);
}

/** Whether a folded comparison holds, if that is the same for all values of its variables. */
export function decide({ operator, left, right }: Comparison): boolean | undefined {
  if (left.kind === "constant" && right.kind === "constant") {
    return COMPARISONS[operator](left.value, right.value);
  }
  if (left.kind === "variable" && isVariableNamed(right, left.name))
    return COMPARISONS[operator](0, 0);
  return undefined;
}
