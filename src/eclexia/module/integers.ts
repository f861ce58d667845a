// Arithmetic on Ints: JavaScript's own where that is known to be exact, and the runtime's elsewhere.
//
// The engine optimizes all callers of a helper for the widest values that any of them has passed.
// So hashes and random generators, whose values are wide by design, get helpers of their own.
import { binary, id, method } from "../../emit/expressions.js";
import type ts from "../../emit/typescript.cjs";
import { plainRange, remainderRange } from "../analysis/ranges.js";
import type { ArithmeticOperator } from "../syntax.js";
import type { Expression, Of } from "../tree.js";
import { valuesOf } from "./expressions.js";
import type { Frame } from "./frame.js";
import type { Operation } from "./operators.js";
import { rangeOf, within } from "./ranges.js";

const OPERATIONS = {
  "+": "addInt",
  "-": "subInt",
  "*": "mulInt",
  "/": "divInt",
  "%": "remInt",
  "**": "powInt",
  "&": "andInt",
  "|": "orInt",
  "^": "xorInt",
  "<<": "shlInt",
  ">>": "shrInt",
} as const;

export function intArithmetic(
  frame: Frame,
  { operator, left, right, span }: Operation,
  a: ts.Expression,
  b: ts.Expression,
): ts.Expression {
  const range = plainRange(operator, rangeOf(a), rangeOf(b));
  if (range) {
    const value = binary(a, operator as ArithmeticOperator, b);
    return within(range, operator === "/" ? method(id("Math"), "trunc", value) : value);
  }
  if ((operator === "+" || operator === "*") && [left, right].some(isWide))
    return frame.call(operator === "+" ? "addWide" : "mulWide", [a, b]);
  const site = ["/", "%", "**"].includes(operator) ? [frame.module.site(span)] : [];
  const value = frame.call(OPERATIONS[operator as keyof typeof OPERATIONS], [a, b, ...site]);
  return within(operator === "%" ? remainderRange(rangeOf(b)) : undefined, value);
}

/** `a * b % m` or `(a * b + c) % m` as one call, unless the product is known to be small. */
export function modularProduct(frame: Frame, node: Of<"binary">): ts.Expression | undefined {
  const { left, right: modulus, span } = node;
  const isSum = left.kind === "binary" && left.operator === "+";
  const product = isSum ? left.left : left;
  if (node.operator !== "%" || product.kind !== "binary" || product.operator !== "*")
    return undefined;
  if (frame.module.smallInts.evaluate(product)) return undefined;
  const addend: Expression = isSum ? left.right : { ...node, kind: "literal", value: 0n };
  const values = valuesOf(frame, [product.left, product.right, addend, modulus]);
  const value = frame.call("mulAddRem", [...values, frame.module.site(span)]);
  return within(remainderRange(rangeOf(values[3]!)), value);
}

function isWide(node: Expression): boolean {
  if (node.kind === "constant")
    return node.constant.value!.kind === "literal" && isWide(node.constant.value!);
  return node.kind === "literal" && !Number.isSafeInteger(Number(node.value));
}
