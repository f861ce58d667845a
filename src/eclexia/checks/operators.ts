import {
  dimensionMismatch,
  invalidOperation,
  misplaced,
  needsParentheses,
} from "../../diagnostics/catalogue/eclexia.js";
import type { Span } from "../../diagnostics/source.js";
import { DIMENSIONLESS, product } from "../dimensions.js";
import type { Trait } from "../program.js";
import type * as written from "../syntax.js";
import type { Expression } from "../tree.js";
import {
  BOOL,
  describeType,
  dimensionOf,
  ERROR,
  FLOAT,
  INT,
  isQuantity,
  isUnit,
  kindOf,
  quantity,
  STRING,
  type Type,
  UNIT,
} from "../types.js";
import { unify } from "../unify.js";
import { type Body, expect, failed, hasFailed } from "./body.js";
import { HINTS, holds, whenWhollyKnown } from "./bounds.js";
import { check, infer } from "./expressions.js";
import { checkLiteral } from "./literals.js";
import { resolveType } from "./written-types.js";

type Operator = written.BinaryOperator;

const BITWISE: readonly Operator[] = ["&", "|", "<<", ">>"];
const COMPARISONS: readonly Operator[] = ["==", "!=", "<", "<=", ">", ">="];
/** Most languages let these bind tighter than exclusive or. */
const TIGHTER_ELSEWHERE: readonly Operator[] = ["*", "/", "%", "+", "-", "<<", ">>", "&"];

function isNumeric(type: Type): boolean {
  return kindOf(type) === "int" || kindOf(type) === "float";
}

export function checkUnary(
  body: Body,
  syntax: written.Of<"unary">,
  hint: Type | undefined,
): Expression {
  const { operator, span } = syntax;
  if (operator === "&mut")
    body.context.report(misplaced, span, {
      what: "`&mut`",
      where: "as the argument for a `&mut` parameter",
    });
  if (operator === "!")
    return {
      kind: "unary",
      operator,
      operand: check(body, syntax.operand, BOOL),
      type: BOOL,
      span,
    };
  if (operator !== "-") return infer(body, syntax.operand, hint);
  if (syntax.operand.kind === "number" && !syntax.operand.parenthesized)
    return checkLiteral(body, syntax.operand, span);
  const operand = infer(body, syntax.operand);
  requireNumeric(body, operand.type, span, (type) => `negate ${type}`);
  return { kind: "unary", operator, operand, type: plain(operand.type), span };
}

export function requireNumeric(
  body: Body,
  type: Type,
  span: Span,
  action: (type: string) => string,
): void {
  body.inference.when(type, () => {
    if (!isNumeric(type) && !hasFailed(type))
      body.context.report(invalidOperation, span, { action: action(describeType(type)) });
  });
}

/** A computed quantity was not declared as a `Resource`, whatever it was computed from. */
export function plain(type: Type): Type {
  return type.kind === "float" ? quantity(type.dimension) : type;
}

export function checkBinary(body: Body, syntax: written.Of<"binary">): Expression {
  const { operator, span } = syntax;
  if (operator === "&&" || operator === "||") {
    const [left, right] = [check(body, syntax.left, BOOL), check(body, syntax.right, BOOL)];
    return { kind: "binary", operator, left, right, type: BOOL, span };
  }
  const [left, right] = [infer(body, syntax.left), infer(body, syntax.right)];
  checkGrouping(body, syntax, left, right);
  if (COMPARISONS.includes(operator)) return comparison(body, operator, left, right, span);
  return arithmetic(body, operator, left, right, span);
}

function checkGrouping(
  body: Body,
  syntax: written.Of<"binary">,
  left: Expression,
  right: Expression,
): void {
  const { operator } = syntax;
  const refuse = (span: Span, subject: string, ...readings: [string, string]): void =>
    body.context.report(needsParentheses, span, { subject, readings });
  for (const [operand, node] of [
    [syntax.left, left],
    [syntax.right, right],
  ] as const) {
    const isBareCaret =
      operand.kind === "binary" && operand.operator === "^" && !operand.parenthesized;
    if (!isBareCaret || !TIGHTER_ELSEWHERE.includes(operator)) continue;
    body.inference.when(node.type, () => {
      if (kindOf(node.type) === "int")
        refuse(operand.span, `an exclusive or beside \`${operator}\``, "(a ^ b)", "a ** b");
    });
  }
  const base = syntax.left;
  if (base.kind !== "unary" || base.operator !== "-" || base.parenthesized) return;
  body.inference.when(left.type, () => {
    if (operator === "**" || (operator === "^" && kindOf(left.type) === "float"))
      refuse(base.span, "a negation under a power", `(-a) ${operator} b`, `-(a ${operator} b)`);
  });
}

function comparison(
  body: Body,
  operator: Operator,
  first: Expression,
  second: Expression,
  span: Span,
): Expression {
  const isIntLiteral = (node: Expression): boolean =>
    node.kind === "literal" && kindOf(node.type) === "int";
  const beside = (node: Expression, other: Expression): Expression =>
    node.kind === "literal" &&
    isIntLiteral(node) &&
    kindOf(other.type) === "float" &&
    !isQuantity(other.type)
      ? { ...node, value: Number(node.value), type: FLOAT }
      : node;
  const build = (): Expression => {
    const [left, right] = [beside(first, second), beside(second, first)];
    if (!unify(left.type, right.type)) refuseOperands(body, operator, left.type, right.type, span);
    else if (operator !== "==" && operator !== "!=") requireOrder(body, left.type, span);
    return { kind: "binary", operator, left, right, type: BOOL, span };
  };
  if (!isIntLiteral(first) && !isIntLiteral(second)) return build();
  const node = body.inference.after(
    isIntLiteral(first) ? second.type : first.type,
    span,
    build,
    INT,
  );
  unify(node.type, BOOL);
  return node;
}

export function requireOrder(body: Body, type: Type, span: Span): void {
  whenWhollyKnown(body, type, () => {
    if (hasFailed(type) || holds(body.context.prelude.type("Ord") as Trait, type)) return;
    const name = describeType(type);
    const hint = kindOf(type) === "parameter" ? `add the bound \`${name}: Ord\`` : HINTS.Ord;
    body.context.report(invalidOperation, span, { action: `order values of ${name}`, hint });
  });
}

function arithmetic(
  body: Body,
  operator: Operator,
  left: Expression,
  right: Expression,
  span: Span,
): Expression {
  const { inference } = body;
  const build = (): Expression => {
    const isPower = operator === "^" && kindOf(left.type) === "float";
    const meant = isPower ? "**" : operator;
    const type = resultOf(meant, left.type, right);
    if (!type) refuseOperands(body, meant, left.type, right.type, span);
    return { kind: "binary", operator: meant, left, right, type: type ?? ERROR, span };
  };
  if (BITWISE.includes(operator)) for (const { type } of [left, right]) unify(type, INT);
  // Only these ask for equal types. A product's unknown side may yet turn out to be a quantity.
  if ("+-%".includes(operator)) unify(left.type, right.type);
  const guessFrom = ({ type }: Expression): Type | undefined =>
    kindOf(type) === "int" ? INT : kindOf(type) === "float" ? FLOAT : undefined;
  const afterLeft = (): Expression => inference.after(right.type, span, build, guessFrom(left));
  const node = inference.after(left.type, span, afterLeft, guessFrom(right));
  if (node.kind === "unresolved" && "+-%".includes(operator)) unify(node.type, left.type);
  return node;
}

function resultOf(operator: Operator, left: Type, exponentOrRight: Expression): Type | undefined {
  const right = exponentOrRight.type;
  if (kindOf(left) === "int" && kindOf(right) === "int") return INT;
  if (operator === "+" && kindOf(left) === "string" && kindOf(right) === "string") return STRING;
  if (!isNumeric(left) || !isNumeric(right)) return undefined;
  const [a, b] = [dimensionOf(left), dimensionOf(right)];
  switch (operator) {
    case "+":
    case "-":
    case "%":
      return a && unify(left, right) ? quantity(a) : undefined;
    case "*":
    case "/":
      if (!(a && b) && !isQuantity(left) && !isQuantity(right)) return undefined;
      return quantity(product(a ?? DIMENSIONLESS, b ?? DIMENSIONLESS, operator === "*" ? 1 : -1));
    case "**":
      if (!a || isQuantity(right)) return undefined;
      if (!isQuantity(left)) return FLOAT;
      if (b || exponentOrRight.kind !== "literal") return undefined;
      return quantity(product(DIMENSIONLESS, a, Number(exponentOrRight.value)));
    default:
      return undefined;
  }
}

function refuseOperands(
  body: Body,
  operator: Operator,
  first: Type,
  second: Type,
  span: Span,
): void {
  if (hasFailed(first, second)) return;
  const [left, right] = [describeType(first), describeType(second)];
  const actions: Partial<Record<Operator, string>> = {
    "+": `add ${left} and ${right}`,
    "-": `subtract ${right} from ${left}`,
    "*": `multiply ${left} by ${right}`,
    "/": `divide ${left} by ${right}`,
    "%": `take the remainder of ${left} by ${right}`,
    "**": `raise ${left} to a power of type ${right}`,
  };
  const compares = COMPARISONS.includes(operator);
  const action = compares
    ? `compare ${left} and ${right}`
    : (actions[operator] ?? `apply \`${operator}\` to ${left} and ${right}`);
  const needsEqual = compares || "+-%".includes(operator);
  if (needsEqual && kindOf(first) === "float" && kindOf(second) === "float")
    return body.context.report(dimensionMismatch, span, { action, left, right });
  body.context.report(invalidOperation, span, {
    action,
    hint: operandHint(operator, first, second),
  });
}

function operandHint(operator: Operator, left: Type, right: Type): string | undefined {
  const either = (test: (type: Type) => boolean): boolean => test(left) || test(right);
  if (BITWISE.includes(operator) || operator === "^") return "the bitwise operators take only Int";
  if (operator === "**" && isQuantity(left)) return "a quantity's exponent must be an Int literal";
  if (isNumeric(left) && isNumeric(right))
    return either(isQuantity) ? "give the plain number a unit" : "convert one side with `as`";
  if (operator === "+" && either((type) => kindOf(type) === "string"))
    return "convert the other side with `to_string`";
  return isUnit(left) && isUnit(right) ? "a type that nothing settles is Unit" : undefined;
}

export function checkAssign(body: Body, syntax: written.Of<"assign">): Expression {
  const { operator, span } = syntax;
  const target = infer(body, syntax.target);
  const value = operator ? infer(body, syntax.value) : check(body, syntax.value, target.type);
  if (operator)
    expect(body, arithmetic(body, operator, target, value, span).type, target.type, span);
  return { kind: "assign", operator, target, value, type: UNIT, span };
}

export function checkCast(body: Body, syntax: written.Of<"cast">): Expression {
  const { span } = syntax;
  const type = resolveType(body, syntax.type);
  const operand = infer(body, syntax.operand);
  const build = (): Expression => {
    const from = operand.type;
    const changesDimension = isQuantity(from) && isQuantity(type) && !unify(from, type);
    const converts =
      (isNumeric(from) && isNumeric(type)) || (kindOf(from) === "bool" && kindOf(type) === "int");
    if (converts && !changesDimension) return { kind: "cast", operand, type, span };
    if (unify(from, type)) return operand;
    const [left, right] = [describeType(from), describeType(type)];
    const action = `convert ${left} to ${right}`;
    if (changesDimension) body.context.report(dimensionMismatch, span, { action, left, right });
    else body.context.report(invalidOperation, span, { action });
    return failed(span);
  };
  const node = body.inference.after(operand.type, span, build, type);
  unify(node.type, type);
  return node;
}
