// Values are kept as signed 32-bit integers, which engines hold unboxed. They become unsigned only
// to be ordered or divided.
import {
  binary,
  id,
  knownElement,
  member,
  method,
  operand,
  type Operator,
} from "../../emit/expressions.js";
import { declareConst } from "../../emit/statements.js";
import type ts from "../../emit/typescript.cjs";
import type { Comparison, ComparisonOperator, Expression, Term } from "../rules.js";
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

export function emitValue(value: Expression | Term, nest: Nest): ts.Expression {
  if (value.kind === "wildcard") throw new Error("A wildcard has no value");
  const isWrapped =
    value.kind === "variable" ||
    (value.kind === "constant"
      ? typeof value.value === "string" || value.value <= MAX_I32
      : value.operator === "*");
  return isWrapped ? unwrapped(value, nest) : binary(unwrapped(value, nest), "|", 0);
}

/** The condition under which a comparison fails. */
export function emitViolation({ operator, left, right }: Comparison, nest: Nest): ts.Expression {
  const side = operator === "=" || operator === "!=" ? emitValue : unsigned;
  return binary(side(left, nest), OPPOSITES[operator], side(right, nest));
}

function unsigned(value: Expression, nest: Nest): ts.Expression {
  return value.kind === "constant"
    ? unwrapped(value, nest)
    : binary(unwrapped(value, nest), ">>>", 0);
}

/** Right once it is cut to 32 bits. Sums stay exact in between, so only a quotient is cut early. */
function unwrapped(value: Expression, nest: Nest): ts.Expression {
  if (value.kind === "variable") return emitVariable(value.name, nest);
  if (value.kind === "constant")
    return typeof value.value === "string" ? nest.symbol(value.value) : operand(value.value);
  const { operator, left, right } = value;
  if (operator === "/") return binary(unsigned(left, nest), "/", unsigned(right, nest));
  const whole = (part: Expression): ts.Expression =>
    part.kind === "arithmetic" && part.operator === "/"
      ? emitValue(part, nest)
      : unwrapped(part, nest);
  if (operator === "*") return method(id("Math"), "imul", whole(left), whole(right));
  return binary(whole(left), operator, whole(right));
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
