// The types of values, each described once. Checks, folding, loops, modules and fact files all read
// this table, so a new type is an entry here and a codec in the runtime.
import type { BaseType, ColumnType } from "#runtime/datalog/codec.js";

export type { BaseType };

/** A base type, or `T?`, which also holds `null`. */
export type ValueType = ColumnType;

/** A value as an application sees it. In a row, every value is stored as a signed 32-bit integer. */
export type Value = number | bigint | string | boolean | null;

/** The TypeScript type of such a value. */
export type ScriptType = "number" | "bigint" | "string" | "boolean";

/** A table of the runtime's `Store` that gives each distinct value an id, which rows then hold. */
export type Pool = "symbols" | "floats" | "i64s" | "u64s";

interface TypeDescription {
  readonly script: ScriptType;
  /** Absent where the value itself fits in a row. */
  readonly pool?: Pool;
  /** How `+`, `-`, `*`, `/` and `%` work. Absent for a type that is no number. */
  readonly arithmetic?: "int32" | "int64" | "double";
  /** The least and the greatest value of an integer type. */
  readonly range?: readonly [least: bigint, most: bigint];
  /** Stands in for the result of an operation that has none, until a comparison rejects it. */
  readonly zero: Exclude<Value, null>;
  /** What a module passes to the runtime to get the type's codec. Every program has `u32`. */
  readonly feature?: "withI32" | "withF64" | "withStrings" | "withBool" | "withI64" | "withU64";
  /** Soufflé's type of the same meaning, if a standard build has one. */
  readonly souffle?: string;
}

export const TYPES: Readonly<Record<BaseType, TypeDescription>> = {
  u32: {
    script: "number",
    arithmetic: "int32",
    range: [0n, 2n ** 32n - 1n],
    zero: 0,
    souffle: "unsigned",
  },
  i32: {
    script: "number",
    arithmetic: "int32",
    range: [-(2n ** 31n), 2n ** 31n - 1n],
    zero: 0,
    feature: "withI32",
    souffle: "number",
  },
  u64: {
    script: "bigint",
    pool: "u64s",
    arithmetic: "int64",
    range: [0n, 2n ** 64n - 1n],
    zero: 0n,
    feature: "withU64",
  },
  i64: {
    script: "bigint",
    pool: "i64s",
    arithmetic: "int64",
    range: [-(2n ** 63n), 2n ** 63n - 1n],
    zero: 0n,
    feature: "withI64",
  },
  f64: { script: "number", pool: "floats", arithmetic: "double", zero: 0, feature: "withF64" },
  string: {
    script: "string",
    pool: "symbols",
    zero: "",
    feature: "withStrings",
    souffle: "symbol",
  },
  bool: { script: "boolean", zero: false, feature: "withBool" },
};

export const BASE_TYPES = Object.keys(TYPES) as readonly BaseType[];

export function isOptional(type: ValueType): boolean {
  return type.endsWith("?");
}

export function baseOf(type: ValueType): BaseType {
  return (isOptional(type) ? type.slice(0, -1) : type) as BaseType;
}

export function optional(type: ValueType): ValueType {
  return `${baseOf(type)}?`;
}

export function isNumber(type: ValueType): boolean {
  return TYPES[baseOf(type)].arithmetic !== undefined;
}

export function isInteger(type: ValueType): boolean {
  return TYPES[baseOf(type)].range !== undefined;
}

export function isUnsigned(type: ValueType): boolean {
  return TYPES[baseOf(type)].range?.[0] === 0n;
}

/**
 * Whether `T?` stores its values otherwise than `T` does. A 32-bit integer uses every bit pattern
 * and leaves none for `null`, so `u32?` and `i32?` hold ids from a pool of boxes.
 */
export function isBoxed(type: ValueType): boolean {
  return isOptional(type) && TYPES[baseOf(type)].arithmetic === "int32";
}

/** Whether no value of `type` is a JavaScript number, so that only its codec can order them. */
export function isOrderedByCodec(type: ValueType): boolean {
  return TYPES[baseOf(type)].script !== "number";
}

/** The value of a number type that `value` wraps around to. An integer type drops any fraction. */
export function wrapped(value: number | bigint, type: ValueType): number | bigint {
  const { range, script } = TYPES[baseOf(type)];
  // Adding zero turns -0 into 0.
  if (!range) return Number(value) + 0;
  const [least, most] = range;
  const size = most - least + 1n;
  const whole =
    typeof value === "bigint" ? value : BigInt(Number.isFinite(value) ? Math.trunc(value) : 0);
  const fitted = ((((whole - least) % size) + size) % size) + least;
  return script === "bigint" ? fitted : Number(fitted);
}
