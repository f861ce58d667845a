import type { Span } from "../../diagnostics/source.js";
import {
  binary,
  call,
  conditional,
  id,
  member,
  negated,
  not,
  text,
} from "../../emit/expressions.js";
import { assignment } from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";
import type { ArithmeticOperator, BinaryOperator, Comparison } from "../syntax.js";
import type { Expression, Of } from "../tree.js";
import { BOOL, isScalar, kindOf, type Type } from "../types.js";
import { descriptorOf } from "./descriptors.js";
import { exactValue, valueOf, valuesOf, widened } from "./expressions.js";
import type { Frame } from "./frame.js";
import { isLiteral } from "./inspection.js";
import { intArithmetic, modularProduct } from "./integers.js";
import { ifElse } from "./nodes.js";
import { rangeOf, within } from "./ranges.js";

type Pair = [ts.Expression, ts.Expression];

export interface Operation {
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
  readonly span: Span;
}

export function emitUnary(frame: Frame, { operator, operand, type }: Of<"unary">): ts.Expression {
  const before = frame.narrowing.tests;
  const value = valueOf(frame, operand);
  if (operator === "-")
    return kindOf(type) === "int" ? frame.call("negInt", [value]) : negated(value);
  frame.narrowing.negateSince(before);
  return not(value);
}

export function emitBinary(frame: Frame, node: Of<"binary">): ts.Expression {
  const { operator, left, right } = node;
  switch (operator) {
    case "&&":
    case "||":
      return shortCircuit(frame, node, operator);
    case "==":
    case "!=":
      return equality(frame, node);
    case "<":
    case "<=":
    case ">":
    case ">=":
      return order(frame, node, operator);
    default:
      return (
        (isOnInts(node) ? modularProduct(frame, node) : undefined) ??
        arithmetic(frame, node, ...(valuesOf(frame, [left, right]) as Pair))
      );
  }
}

function isOnInts({ left, right }: Operation): boolean {
  return kindOf(left.type) === "int" && kindOf(right.type) === "int";
}

export function arithmetic(
  frame: Frame,
  operation: Operation,
  a: ts.Expression,
  b: ts.Expression,
): ts.Expression {
  const { operator, left, right } = operation;
  if (isOnInts(operation)) return intArithmetic(frame, operation, a, b);
  if (kindOf(left.type) === "string")
    return frame.call("addText", [a, b, frame.module.site(operation.span)]);
  const [x, y] = [asNumber(a, left.type), asNumber(b, right.type)];
  if (operator === "**") return frame.call("powFloat", [x, y]);
  return binary(x, operator as ArithmeticOperator, y);
}

function asNumber(value: ts.Expression, type: Type): ts.Expression {
  return kindOf(type) !== "int" || rangeOf(value) ? value : call(id("Number"), [value]);
}

export function emitCast(frame: Frame, { operand, type }: Of<"cast">): ts.Expression {
  const value = valueOf(frame, operand);
  if (kindOf(type) === "float") return asNumber(value, operand.type);
  if (kindOf(operand.type) === "bool") return within([0, 1], conditional(value, 1, 0));
  return kindOf(operand.type) === "int" ? value : frame.call("floatToInt", [value]);
}

function shortCircuit(frame: Frame, node: Of<"binary">, operator: "&&" | "||"): ts.Expression {
  const before = frame.narrowing.tests;
  const left = condition(frame, node.left);
  if (operator === "||") frame.narrowing.forgetSince(before);
  const right = frame.nested(() => valueOf(frame, node.right));
  if (right.statements.length === 0) return binary(left, operator, right.result);
  const holds = frame.variable("holds", BOOL, left);
  const rest = frame.module.uses.close([...right.statements, assignment(holds, right.result)]);
  frame.emit(ifElse(operator === "&&" ? holds : not(holds), rest));
  return holds;
}

/** Under a bare `true` or `false`, TypeScript would take code for dead and not narrow in it. */
export function condition(frame: Frame, node: Expression): ts.Expression {
  const value = valueOf(frame, node);
  return isLiteral(value) ? widened(frame, value, BOOL) : value;
}

function equality(frame: Frame, { operator, left, right }: Of<"binary">): ts.Expression {
  const { type } = left;
  const same = operator === "==" ? "===" : "!==";
  if (right.kind === "variant" && right.items.length === 0) {
    const value = exactValue(frame, left);
    frame.narrowing.note(value, true);
    return binary(member(value, "type"), same, text(right.variant.name));
  }
  if (right.kind === "literal" && typeof right.value === "boolean") {
    if (right.value === (operator === "==")) return valueOf(frame, left);
    return emitUnary(frame, { ...left, kind: "unary", operator: "!", operand: left });
  }
  const [a, b] = valuesOf(frame, [left, right]) as Pair;
  // Any use of a Bool narrows it, so two of them are compared where TypeScript does not look.
  if (!isScalar(type) || kindOf(type) === "bool") {
    const equal = frame.call("equal", [a, b]);
    return operator === "==" ? equal : not(equal);
  }
  if (isLiteral(a) && !isLiteral(b)) return testedAgainst(frame, b, same, a, type);
  return testedAgainst(frame, a, same, isLiteral(b) ? b : widened(frame, b, type), type);
}

function testedAgainst(
  frame: Frame,
  value: ts.Expression,
  same: "===" | "!==",
  other: ts.Expression,
  type: Type,
): ts.Expression {
  const subject = widened(frame, value, type);
  if (isLiteral(other)) frame.narrowing.note(subject, same === "!==");
  return binary(subject, same, other);
}

function order(
  frame: Frame,
  { left, right, span }: Of<"binary">,
  operator: Exclude<Comparison, "==" | "!=">,
): ts.Expression {
  const [a, b] = valuesOf(frame, [left, right]) as Pair;
  if (!isScalar(left.type)) {
    const type = descriptorOf(frame, left.type);
    return binary(frame.call("compareAs", [a, b, type, frame.module.site(span)]), operator, 0);
  }
  if (!["int", "float"].includes(kindOf(left.type)))
    return binary(frame.call("compare", [a, b]), operator, 0);
  // `x as Int < y` would start a list of type arguments, and Int compares as any number does.
  return binary(ts.isAsExpression(a) ? a.expression : a, operator, b);
}
