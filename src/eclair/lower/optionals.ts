// Moves values between `T` and `T?`. For most types the two are stored alike, so a variable can stand
// in columns of both. Only `u32?` and `i32?` are boxed, and need a second variable for a join.
import * as datalog from "../../datalog/rules.js";
import { baseOf, isBoxed, isOptional, optional, TYPES } from "../../datalog/types.js";
import type { Expression } from "../syntax.js";
import type { FlatBody } from "./flat-body.js";

/** `value` as a `type`, which differs at most by a `?`. Nothing is derived where `null` does not fit. */
export function coerce(
  value: datalog.Expression,
  type: datalog.ValueType,
  body: FlatBody,
): datalog.Expression {
  if (value.type === type) return value;
  if (!isOptional(type)) body.require(value, "!=", null);
  if (value.kind === "constant")
    return datalog.constant(value.value ?? TYPES[baseOf(type)].zero, type);
  if (value.kind === "variable" && !isBoxed(optional(type))) return { ...value, type };
  return { kind: "conversion", from: value.type, type, operand: value };
}

/** Adds `left = right` or `left != right`, of which one may be optional and the other not. */
export function equate(
  operator: "=" | "!=",
  left: datalog.Expression,
  right: datalog.Expression,
  body: FlatBody,
  isAuxiliary = false,
): void {
  const type = left.type === right.type ? left.type : optional(left.type);
  const sides = { left: coerce(left, type, body), right: coerce(right, type, body) };
  body.add({ kind: "comparison", operator, ...sides, isAuxiliary });
  if (operator === "!=" || left.type === right.type) return;
  const [plain, maybe] = isOptional(left.type) ? [right, left] : [left, right];
  if (plain.kind !== "variable") return;
  // The plain variable may get its value from this equation, and must never be `null`.
  const opened = coerce(maybe, plain.type, body);
  if (isBoxed(type))
    body.add({ kind: "comparison", operator, left: plain, right: opened, isAuxiliary: true });
}

/** What stands for `value` in an atom's column of `type`. */
export function termFor(
  value: datalog.Expression,
  field: string,
  type: datalog.ValueType,
  body: FlatBody,
): datalog.Variable | datalog.Constant {
  if (value.kind === "constant") return { ...value, type };
  if (value.kind === "variable" && value.type === type) return value;
  if (value.kind === "variable" && !isBoxed(optional(type))) {
    // The column may be the first to give a plain variable its value. An optional variable keeps
    // its type, since `!user(m)` holds for `null` and a proof has to show that.
    if (isOptional(type)) body.require({ ...value, type }, "!=", null);
    return { ...value, type: optional(type) };
  }
  const standIn = body.temporary(field, type);
  equate("=", standIn, value, body, true);
  return standIn;
}

/**
 * The relation to read for `!user(m)`, which holds if `m` is `null`. A boxed `m` cannot be opened
 * then, so it is looked up in a copy of the relation whose column is boxed too.
 */
export function asOptionalColumns(
  relation: datalog.Relation,
  args: readonly Expression[],
  body: FlatBody,
): datalog.Relation {
  const types = relation.types.map((type, column) => {
    const { kind, type: given } = args[column]!;
    return kind !== "wildcard" && isBoxed(given!) ? optional(type) : type;
  });
  if (types.every((type, column) => type === relation.types[column])) return relation;
  const { name, fields } = relation;
  const copy: datalog.Relation = {
    name,
    part: "optional",
    fields,
    types,
    source: { kind: "rules" },
  };
  const { head, body: read } = datalog.copyRule(relation, relation);
  const boxed = head.args.map((argument, column) => coerce(argument, types[column]!, body));
  body.helperRules.push({ head: { relation: copy, args: boxed }, body: read });
  return copy;
}
