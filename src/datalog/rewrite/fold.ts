import { compareText } from "#runtime/text.js";
import {
  type ArithmeticOperator,
  type Comparison,
  type ComparisonOperator,
  constant,
  type Expression,
  type Value,
  type ValueType,
} from "../rules.js";
import { isVariableNamed } from "../variables.js";

const ARITHMETIC: Record<ArithmeticOperator, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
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
  if (expression.kind === "conversion") {
    const operand = fold(expression.operand);
    return operand.kind === "constant"
      ? fitted(Number(operand.value), expression.type)
      : { ...expression, operand };
  }
  if (expression.kind !== "arithmetic") return expression;
  const { operator, type } = expression;
  const [left, right] = [fold(expression.left), fold(expression.right)];
  if (left.kind !== "constant" || right.kind !== "constant") return { ...expression, left, right };
  const apply = operator === "*" && type !== "f64" ? Math.imul : ARITHMETIC[operator];
  return fitted(apply(Number(left.value), Number(right.value)), type);
}

function fitted(value: number, type: ValueType | undefined): Expression {
  // Adding zero turns -0 into 0.
  return constant(type === "f64" ? value + 0 : type === "i32" ? value | 0 : value >>> 0, type);
}

/** Whether a folded comparison holds, if that is the same for all values of its variables. */
export function decide({ operator, left, right }: Comparison): boolean | undefined {
  if (left.kind === "constant" && right.kind === "constant") {
    if (typeof left.value === "number") return COMPARISONS[operator](left.value, right.value);
    return COMPARISONS[operator](compareText(left.value, String(right.value)), 0);
  }
  if (left.kind === "variable" && isVariableNamed(right, left.name))
    return COMPARISONS[operator](0, 0);
  return undefined;
}
