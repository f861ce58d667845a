import * as library from "#runtime/datalog/library/index.js";
import { implementationOf } from "../builtins.js";
import {
  type Arithmetic,
  type ArithmeticOperator,
  type BuiltinCall,
  type Comparison,
  type ComparisonOperator,
  type Constant,
  constant,
  type Conversion,
  type Expression,
} from "../rules.js";
import { baseOf, isInteger, isNumber, TYPES, type Value, wrapped } from "../types.js";
import { isVariableNamed } from "../variables.js";

const ON_INTEGERS: Record<ArithmeticOperator, (a: bigint, b: bigint) => bigint> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": library.longDivide,
  "%": library.longRemainder,
};

const ON_DOUBLES: Record<ArithmeticOperator, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};

const COMPARISONS: Record<ComparisonOperator, (a: Value, b: Value) => boolean> = {
  "=": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a! < b!,
  "<=": (a, b) => a! <= b!,
  ">": (a, b) => a! > b!,
  ">=": (a, b) => a! >= b!,
};

/** Nested calls of `replace` can multiply a length, so longer strings are left to the run. */
const MAX_FOLDED_LENGTH = 1000;

/** The expression with each part that has no variables replaced by its value. */
export function fold(expression: Expression): Expression {
  switch (expression.kind) {
    case "variable":
    case "constant":
      return expression;
    case "conversion":
      return foldConversion({ ...expression, operand: fold(expression.operand) });
    case "arithmetic":
      return foldArithmetic({
        ...expression,
        left: fold(expression.left),
        right: fold(expression.right),
      });
    case "builtin":
      return foldBuiltin({ ...expression, args: expression.args.map(fold) });
  }
}

/** Whether a folded comparison holds, if that is the same for all values of its variables. */
export function decide({ operator, left, right }: Comparison): boolean | undefined {
  const holds = COMPARISONS[operator];
  if (left.kind === "constant" && right.kind === "constant") {
    const [a, b] = [left.value, right.value];
    return typeof a === "string" && typeof b === "string"
      ? holds(library.textCompare(a, b), 0)
      : holds(a, b);
  }
  return left.kind === "variable" && isVariableNamed(right, left.name) ? holds(0, 0) : undefined;
}

function foldConversion(conversion: Conversion): Expression {
  const { operand, type } = conversion;
  if (operand.kind !== "constant") return conversion;
  return fitted(operand.value ?? TYPES[baseOf(type)].zero, type);
}

function foldArithmetic(arithmetic: Arithmetic): Expression {
  const { operator, type, left, right } = arithmetic;
  if (left.kind !== "constant" || right.kind !== "constant") return arithmetic;
  const value = isInteger(type)
    ? ON_INTEGERS[operator](BigInt(left.value!), BigInt(right.value!))
    : ON_DOUBLES[operator](Number(left.value), Number(right.value));
  return fitted(value, type);
}

function foldBuiltin(call: BuiltinCall): Expression {
  const { builtin, type, args } = call;
  const isShortConstant = (argument: Expression): argument is Constant =>
    argument.kind === "constant" && String(argument.value).length <= MAX_FOLDED_LENGTH;
  if (!args.every(isShortConstant)) return call;
  const run = library[implementationOf(builtin, baseOf(args[0]!.type))];
  return fitted((run as (...values: Value[]) => Value)(...args.map(({ value }) => value)), type);
}

function fitted(value: Value, type: Expression["type"]): Constant {
  const isWrapped = isNumber(type) && (typeof value === "number" || typeof value === "bigint");
  return constant(isWrapped ? wrapped(value, type) : value, type);
}
