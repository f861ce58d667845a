// Conversions such as `u32(x)` and `Role(s)`. Each derives nothing from a value that does not fit.
import * as datalog from "../../datalog/rules.js";
import { baseOf, isUnsigned, TYPES, wrapped } from "../../datalog/types.js";
import type { Type } from "../types.js";
import type { FlatBody } from "./flat-body.js";

export function convert(
  operand: datalog.Expression,
  { base, members }: Type,
  body: FlatBody,
): datalog.Expression {
  if (members) {
    const args = [operand, ...members.map((member) => datalog.constant(member, "string"))];
    body.require({ kind: "builtin", builtin: "one_of", type: "bool", args }, "=", true);
  }
  if (operand.type === base) return operand;
  const { range } = TYPES[base];
  if (range) requireWithin(operand, range, body);
  return { kind: "conversion", from: operand.type, type: base, operand };
}

/** An integer of any type as a JavaScript number, for a built-in's position or count. */
export function asCount(operand: datalog.Expression, body: FlatBody): datalog.Expression {
  const from = operand.type;
  const { zero, script } = TYPES[baseOf(from)];
  if (!isUnsigned(from)) body.require(operand, ">=", zero);
  return script === "number" ? operand : { kind: "conversion", from, type: "f64", operand };
}

function requireWithin(
  operand: datalog.Expression,
  [least, most]: readonly [bigint, bigint],
  body: FlatBody,
): void {
  const { type } = operand;
  const { range } = TYPES[baseOf(type)];
  if (range) {
    if (range[0] < least) body.require(operand, ">=", wrapped(least, type));
    if (range[1] > most) body.require(operand, "<=", wrapped(most, type));
    return;
  }
  // The fraction is dropped, so -0.5 is a fine `u32`. But no double lies just below the least `i64`.
  const below = Number(least - 1n);
  body.require(operand, below < least ? ">" : ">=", below);
  body.require(operand, "<", Number(most + 1n));
}
