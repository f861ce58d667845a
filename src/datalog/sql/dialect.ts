// How engines differ in their expressions. Everything else about a rule is the same SQL on each.
//
// SQL is passed around as text. An expression is always safe to use as an operand: it is a name, a
// call, or in parentheses. It also never fails, whatever its operands. A rule's guards, such as
// `divisor <> 0`, throw out the rows for which it means nothing, but an engine may test them last.
import type { BuiltinName } from "../builtins.js";
import type { ArithmeticOperator, Value } from "../rules.js";
import type { BaseType } from "../types.js";
import type { PatternSyntax } from "./patterns.js";

/** "exact" holds any integer of up to 38 digits, and so the product of two `i64`. */
export type SqlType = BaseType | "exact";

/** Takes the SQL of a built-in's arguments, and the type of the first. */
export type Spelling = (args: readonly string[], type: BaseType) => string;

/** The built-ins that `builtins.ts` cannot spell in the same way for every engine. */
export type OwnBuiltin = Extract<
  BuiltinName,
  "lower" | "upper" | "starts_with" | "ends_with" | "split" | "range"
>;

export interface Dialect {
  readonly types: Readonly<Record<SqlType, string>>;
  quote(name: string): string;
  cast(value: string, type: SqlType): string;
  /** An expression of exactly that type. */
  literal(value: Value, type: BaseType): string;
  string(text: string): string;

  /** Equality under which `NULL` equals itself, in a form that the engine can join by hashing. */
  sameOrBothNull(a: string, b: string): string;
  /** Gives a string the collation that orders by code point, and takes it away again. */
  byCodePoint(text: string): string;
  inUsualOrder(text: string): string;
  /** Gives `use` a short name for each value, so that it may mention them often. */
  naming(values: readonly string[], use: (...names: string[]) => string): string;
  /** Goes after `name AS` in a `WITH`, to keep the engine from copying the query into its readers. */
  readonly materialized: string;

  /** Truncates toward zero. Both are of `type`, and the divisor is not zero. */
  quotient(a: string, b: string, type: "i64" | "exact"): string;
  readonly xor: string;
  /** Shifts an `i64` by fewer than 64 places. */
  shift(direction: "left" | "right", bits: string, places: string): string;
  /** The low 64 bits of a power, as any integer. The exponent is not negative. */
  power(base: string, exponent: string, type: BaseType): string;

  /** As IEEE 754 has it: overflow gives an infinity. The divisor is not zero. */
  doubleArithmetic(operator: ArithmeticOperator, a: string, b: string): string;
  /** The nearest whole double. A half goes to the even one. */
  nearestWhole(x: string): string;
  doubleToText(x: string): string;
  /** Takes a well-formed number, and gives `NULL` if it is out of range. */
  textToDouble(text: string): string;
  /** Aggregates that round once, at the end. */
  doubleSum(x: string): string;
  mean(x: string, type: BaseType): string;

  /** Counts from 1, and gives 0 if `part` is not there. */
  position(text: string, part: string): string;
  readonly patterns: PatternSyntax;
  matches(text: string, pattern: string): string;
  /** `split` and `range` give a row for each value, and must be a whole column of a `SELECT`. */
  readonly builtins: Readonly<Record<OwnBuiltin, Spelling>>;
}

/** Operands up to this long are simply written again. */
const MOST_REPEATED = 60;

/** Lets `use` mention values several times, without nested calls doubling the text at each level. */
export function sharing(
  dialect: Dialect,
  values: readonly string[],
  use: (...values: string[]) => string,
): string {
  return values.every(({ length }) => length <= MOST_REPEATED)
    ? use(...values)
    : dialect.naming(values, use);
}
