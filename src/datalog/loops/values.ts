// Expressions as code. A value has two forms. Stored, it is a signed 32-bit integer, which engines
// hold unboxed and which is all that joins need. Decoded, it is what an application would see, and
// that is needed only to order it, to compute with it or to pass it to a built-in.
import { declareConst } from "../../emit/declarations.js";
import {
  bigint,
  binary,
  boolean,
  call,
  conditional,
  id,
  knownElement,
  member,
  method,
  not,
  operand,
  type Operator,
  text,
} from "../../emit/expressions.js";
import ts from "../../emit/typescript.cjs";
import { implementationOf, type LibraryName } from "../builtins.js";
import type {
  Arithmetic,
  BuiltinCall,
  Comparison,
  ComparisonOperator,
  Constant,
  Conversion,
  Enumeration,
  Expression,
  Term,
} from "../rules.js";
import {
  baseOf,
  isBoxed,
  isNumber,
  isOptional,
  isUnsigned,
  TYPES,
  type Value,
  type ValueType,
} from "../types.js";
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
  if (value.kind === "constant") return storedConstant(value, nest);
  if (value.kind === "conversion" && onlyChangesOptionality(value)) {
    const stored = emitValue(value.operand, nest);
    if (isBoxed(value.type)) return method(pool("boxes", nest), "intern", stored);
    return isBoxed(value.from) ? method(pool("boxes", nest), "value", stored) : stored;
  }
  if (TYPES[baseOf(value.type)].arithmetic !== "int32")
    return emitEncoded(emitDecoded(value, nest), value.type, nest);
  const isProduct = value.kind === "arithmetic" && value.operator === "*";
  return isProduct ? uncut(value, nest) : binary(uncut(value, nest), "|", 0);
}

/** The value as an application would see it. Of the optional types, only a built-in's has this form. */
export function emitDecoded(value: Expression, nest: Nest): ts.Expression {
  const { arithmetic, pool: poolName } = TYPES[baseOf(value.type)];
  if (value.kind === "constant") return emitLiteral(value.value);
  if (value.kind === "builtin" && isOptional(value.type)) return callBuiltin(value, nest);
  if (arithmetic === "int32")
    return isUnsigned(value.type) ? binary(uncut(value, nest), ">>>", 0) : emitValue(value, nest);
  if (isAtHandStored(value)) {
    const stored = emitValue(value, nest);
    if (!poolName) return binary(stored, "===", 1);
    return method(pool(poolName, nest), poolName === "symbols" ? "text" : "value", stored);
  }
  const result = unwrapped(value, nest);
  if (arithmetic !== "int64") return result;
  return library(isUnsigned(value.type) ? "wrapU64" : "wrapI64", [result], nest);
}

/** The stored form of `decoded`, which is a value of the base type `type`. */
export function emitEncoded(decoded: ts.Expression, type: ValueType, nest: Nest): ts.Expression {
  const { pool: poolName } = TYPES[baseOf(type)];
  if (poolName) return method(pool(poolName, nest), "intern", decoded);
  return isNumber(type) ? binary(decoded, "|", 0) : conditional(decoded, 1, 0);
}

/** The condition under which a comparison fails. */
export function emitViolation({ operator, left, right }: Comparison, nest: Nest): ts.Expression {
  const { arithmetic, script } = TYPES[baseOf(left.type)];
  const sides = [left, right] as const;
  const isOrdering = operator !== "=" && operator !== "!=";
  const isStored = sides.every((side) => side.kind === "constant" || isAtHandStored(side));
  if (isOrdering && script === "string") {
    const order = isStored
      ? call(nest.frame.module.runtime.value("compareSymbols"), [
          pool("symbols", nest),
          ...sides.map((side) => emitValue(side, nest)),
        ])
      : library("textCompare", decodedAll(sides, nest), nest);
    return binary(order, OPPOSITES[operator], 0);
  }
  if (!isOrdering && left.kind === "builtin" && typeof constantIn(right) === "boolean") {
    const holds = emitDecoded(left, nest);
    return constantIn(right) === (operator === "=") ? not(holds) : holds;
  }
  // Stored values are equal exactly when decoded ones are, but a computed one would enter its pool.
  const decodes = isOptional(left.type)
    ? left.kind === "builtin"
    : isOrdering
      ? script !== "boolean"
      : !isStored && arithmetic !== "int32" && script !== "boolean";
  const [a, b] = sides.map((side) => (decodes ? emitDecoded : emitValue)(side, nest)) as [
    ts.Expression,
    ts.Expression,
  ];
  // A NaN is in no order with anything, so it has to fail whichever way the test is put.
  if (isOrdering && arithmetic === "double") return not(binary(a, operator, b));
  // TypeScript rejects `1 !== 2`, which a rule that is left as written for its proofs may hold.
  const hasLiteralType = left.kind === "constant" || (script === "boolean" && !isStored);
  const isNarrow = !isOrdering && !decodes && hasLiteralType && right.kind !== "variable";
  return binary(isNarrow ? binary(a, "|", 0) : a, OPPOSITES[operator], b);
}

/** What an aggregation takes: a number as it is, and any other value in its stored form. */
export function emitAggregated(value: Expression, nest: Nest): ts.Expression {
  return isNumber(value.type) ? emitDecoded(value, nest) : emitValue(value, nest);
}

/** The runtime's function that makes an aggregation over `type`. */
export function aggregationFor(type: ValueType): "aggregation" | "longAggregation" {
  return TYPES[baseOf(type)].script === "bigint" ? "longAggregation" : "aggregation";
}

/** Something that lists the decoded values of an enumeration, and `has` each of them. */
export function emitValues(enumeration: Enumeration, nest: Nest): ts.Expression {
  return callBuiltin(enumeration, nest);
}

export function emitLiteral(value: Value): ts.Expression {
  if (value === null) return ts.factory.createNull();
  if (typeof value === "string") return text(value);
  if (typeof value === "boolean") return boolean(value);
  return typeof value === "bigint" ? bigint(value) : operand(value);
}

/** A carried variable is read from the slice's key, and only if something uses it. */
export function emitVariable(name: string, nest: Nest): ts.Identifier {
  const { frame } = nest;
  const position = frame.version.carried.indexOf(name);
  if (position >= 0 && !nest.read.has(name)) {
    const key = member(frame.relation(frame.version.rule.head.relation), "key");
    nest.prologue.push(declareConst(frame.variable(name), knownElement(key, position)));
  }
  nest.read.add(name);
  return nest.sets.get(name) ?? frame.variable(name);
}

/** A pooled constant is interned once, before the loops. */
function storedConstant({ value, type }: Constant, nest: Nest): ts.Expression {
  if (value === null) return nest.frame.module.runtime.value("NULL");
  const poolName = isBoxed(type) ? "boxes" : TYPES[baseOf(type)].pool;
  const inline = (): ts.Expression =>
    Number(value) <= MAX_I32 ? operand(Number(value)) : binary(Number(value), "|", 0);
  if (!poolName) return inline();
  const words =
    typeof value === "string"
      ? ["text", ...(value.match(/[a-z][a-z0-9]{0,15}/gi)?.slice(0, 3) ?? [])]
      : [poolName.replace(/e?s$/, "")];
  return nest.hoist(`${poolName} ${value}`, words, () =>
    method(pool(poolName, nest), "intern", isBoxed(type) ? inline() : emitLiteral(value)),
  );
}

/** An integer that is right once it is cut to 32 bits. Sums stay exact, so they are cut only once. */
function uncut(value: Expression, nest: Nest): ts.Expression {
  if (value.kind === "constant") return operand(Number(value.value));
  if (isAtHandStored(value)) return emitValue(value, nest);
  if (value.kind === "conversion" && TYPES[baseOf(value.operand.type)].arithmetic === "int32")
    return isOptional(value.from) ? unwrapped(value, nest) : uncut(value.operand, nest);
  if (value.kind !== "arithmetic" || value.operator === "/" || value.operator === "%")
    return unwrapped(value, nest);
  const { operator, left, right } = value;
  const whole = (part: Expression): ts.Expression => {
    const mayBeFractional =
      part.kind === "conversion" || (part.kind === "arithmetic" && part.operator === "/");
    return mayBeFractional ? emitValue(part, nest) : uncut(part, nest);
  };
  if (operator === "*") return method(id("Math"), "imul", whole(left), whole(right));
  return binary(whole(left), operator, whole(right));
}

/** The result of an operation on decoded values, before an integer type wraps it. */
function unwrapped(value: Expression, nest: Nest): ts.Expression {
  if (value.kind === "builtin") return callBuiltin(value, nest);
  if (value.kind === "arithmetic") return operate(value, nest);
  if (value.kind !== "conversion") return emitDecoded(value, nest);
  const source = emitDecoded(value.operand, nest);
  const [from, to] = [TYPES[baseOf(value.from)], TYPES[baseOf(value.type)]];
  if (isOptional(value.from)) {
    return value.operand.kind === "constant"
      ? emitLiteral(value.operand.value ?? to.zero)
      : binary(source, "??", emitLiteral(to.zero));
  }
  if (from.script === to.script) return source;
  return library(to.script === "bigint" ? "longFromNumber" : "longToNumber", [source], nest);
}

function operate({ operator, type, left, right }: Arithmetic, nest: Nest): ts.Expression {
  const [a, b] = [emitDecoded(left, nest), emitDecoded(right, nest)];
  // The operators would throw on a zero divisor, even for bindings that a later test rejects.
  if (TYPES[baseOf(type)].script === "bigint" && (operator === "/" || operator === "%"))
    return library(operator === "/" ? "longDivide" : "longRemainder", [a, b], nest);
  return binary(a, operator, b);
}

function callBuiltin({ builtin, args }: BuiltinCall | Enumeration, nest: Nest): ts.Expression {
  return library(implementationOf(builtin, baseOf(args[0]!.type)), decodedAll(args, nest), nest);
}

/** Whether the stored form is there to be read, rather than made from a decoded one. */
function isAtHandStored(value: Expression): boolean {
  if (value.kind === "variable") return true;
  return (
    value.kind === "conversion" && onlyChangesOptionality(value) && isAtHandStored(value.operand)
  );
}

/** From `T` to `T?`, or back. A built-in's optional result is never stored, so it does not count. */
function onlyChangesOptionality(value: Conversion): boolean {
  return isOptional(value.type) || (isOptional(value.from) && value.operand.kind === "variable");
}

function constantIn(value: Expression): Value | undefined {
  return value.kind === "constant" ? value.value : undefined;
}

function decodedAll(values: readonly Expression[], nest: Nest): ts.Expression[] {
  return values.map((value) => emitDecoded(value, nest));
}

function library(name: LibraryName, args: readonly ts.Expression[], nest: Nest): ts.Expression {
  return call(nest.frame.module.runtime.value(name), args);
}

function pool(name: string, nest: Nest): ts.Expression {
  return member(nest.frame.store, name);
}
