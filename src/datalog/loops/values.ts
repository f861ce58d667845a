// Every value is stored as a signed 32-bit integer, which engines hold unboxed. It becomes the
// number that it stands for only to be ordered, divided or converted, or in `f64` arithmetic.
import { declareConst } from "../../emit/declarations.js";
import {
  binary,
  call,
  id,
  knownElement,
  member,
  method,
  not,
  operand,
  type Operator,
} from "../../emit/expressions.js";
import type ts from "../../emit/typescript.cjs";
import type {
  Arithmetic,
  Comparison,
  ComparisonOperator,
  Expression,
  Term,
  ValueType,
} from "../rules.js";
import type { Nest } from "./frame.js";

const MAX_I32 = 0x7fffffff;

const OPPOSITES: Record<ComparisonOperator, Operator> = {
  "=": "!==",
  "!=": "===",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};

/** The stored form of a value. */
export function emitValue(value: Expression | Term, nest: Nest): ts.Expression {
  if (value.kind === "wildcard") throw new Error("A wildcard has no value");
  if (value.kind === "variable") return emitVariable(value.name, nest);
  if (value.kind === "constant") {
    if (typeof value.value === "string") return nest.symbol(value.value);
    if (value.type === "f64") return nest.float(value.value);
    return value.value <= MAX_I32 ? operand(value.value) : binary(value.value, "|", 0);
  }
  if (value.type === "f64")
    return method(member(nest.frame.store, "floats"), "intern", emitNumber(value, "f64", nest));
  const isProduct = value.kind === "arithmetic" && value.operator === "*";
  return isProduct ? uncut(value, nest) : binary(uncut(value, nest), "|", 0);
}

/** The number that a value of `type` stands for. */
export function emitNumber(
  value: Expression,
  type: ValueType | undefined,
  nest: Nest,
): ts.Expression {
  if (value.kind === "constant") return operand(Number(value.value));
  if (type === "i32") return emitValue(value, nest);
  if (type !== "f64") return binary(uncut(value, nest), ">>>", 0);
  if (value.kind === "variable")
    return method(member(nest.frame.store, "floats"), "value", emitVariable(value.name, nest));
  return value.kind === "conversion"
    ? emitNumber(value.operand, value.from, nest)
    : onNumbers(value, nest);
}

/** The condition under which a comparison fails. */
export function emitViolation(
  { operator, type, left, right }: Comparison,
  nest: Nest,
): ts.Expression {
  const isOrdering = operator !== "=" && operator !== "!=";
  if (isOrdering && type === "string") {
    const { store, module } = nest.frame;
    const order = call(module.runtime.value("compareSymbols"), [
      member(store, "symbols"),
      emitValue(left, nest),
      emitValue(right, nest),
    ]);
    return binary(order, OPPOSITES[operator], 0);
  }
  const isComputed = (side: Expression): boolean =>
    side.kind === "arithmetic" || side.kind === "conversion";
  const asNumbers = isOrdering || (type === "f64" && [left, right].some(isComputed));
  const side = (value: Expression): ts.Expression =>
    asNumbers ? emitNumber(value, type, nest) : emitValue(value, nest);
  // A NaN is in no order with anything, so it has to fail whichever way the test is put.
  if (isOrdering && type === "f64") return not(binary(side(left), operator, side(right)));
  // TypeScript rejects `1 !== 2`, which a rule that is left as written for its proofs may hold.
  const first =
    !isOrdering && left.kind === "constant" && right.kind === "constant"
      ? binary(side(left), "|", 0)
      : side(left);
  return binary(first, OPPOSITES[operator], side(right));
}

/** An integer that is right once it is cut to 32 bits. Sums stay exact, so they are cut only once. */
function uncut(value: Expression, nest: Nest): ts.Expression {
  if (value.kind === "variable") return emitVariable(value.name, nest);
  if (value.kind === "constant") return operand(Number(value.value));
  if (value.kind === "conversion") {
    return value.from === "f64"
      ? emitNumber(value.operand, "f64", nest)
      : uncut(value.operand, nest);
  }
  const { operator, left, right } = value;
  if (operator === "/" || operator === "%") return onNumbers(value, nest);
  const whole = (part: Expression): ts.Expression => {
    const mayBeFractional =
      part.kind === "conversion" || (part.kind === "arithmetic" && part.operator === "/");
    return mayBeFractional ? emitValue(part, nest) : uncut(part, nest);
  };
  if (operator === "*") return method(id("Math"), "imul", whole(left), whole(right));
  return binary(whole(left), operator, whole(right));
}

function onNumbers({ operator, type, left, right }: Arithmetic, nest: Nest): ts.Expression {
  return binary(emitNumber(left, type, nest), operator, emitNumber(right, type, nest));
}

/** A carried variable is read from the slice's key, and only if something uses it. */
function emitVariable(name: string, nest: Nest): ts.Identifier {
  const { frame } = nest;
  const position = frame.version.carried.indexOf(name);
  if (position >= 0 && !nest.read.has(name)) {
    const key = member(frame.relation(frame.version.rule.head.relation), "key");
    nest.prologue.push(declareConst(frame.variable(name), knownElement(key, position)));
  }
  nest.read.add(name);
  return nest.sets.get(name) ?? frame.variable(name);
}
