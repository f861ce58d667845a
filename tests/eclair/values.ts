// The types that random programs use, and their edge values.

const PLAIN = {
  u32: [0, 1, 2, 3, 33, 2 ** 31, 2 ** 32 - 1],
  i32: [0, 1, -1, -7, 2 ** 31 - 1, -(2 ** 31)],
  f64: [0, 0.1, -2.5, 3, 1e200],
  string: ["", "a", "é*/", "～", "😀"],
  u64: [0n, 1n, 2n, 2n ** 53n, 2n ** 53n + 1n, 2n ** 63n, 2n ** 64n - 1n],
  i64: [0n, 1n, -1n, 2n ** 53n, 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n)],
  bool: [false, true],
  Id: ["", "a", "a😀a", " A,a ", "12", "-1", "1e3", "9007199254740993"],
  Role: ["a", "b", "😀"],
  Stamp: [0n, -1n, 2n ** 53n + 1n],
};

export const NAMED = { Id: "string", Role: "string", Stamp: "i64" };

export const TYPE_DECLARATIONS = `@type Id = string. @type Stamp = i64. @type Role = "a" | "b" | "😀".`;

export const VALUES = {
  ...PLAIN,
  ...Object.fromEntries(
    Object.entries(PLAIN).map(([type, values]) => [`${type}?`, [null, null, ...values]]),
  ),
};

export const RANGES = {
  u32: [0n, 2n ** 32n - 1n],
  i32: [-(2n ** 31n), 2n ** 31n - 1n],
  u64: [0n, 2n ** 64n - 1n],
  i64: [-(2n ** 63n), 2n ** 63n - 1n],
};

export const isOptional = (type) => type.endsWith("?");
export const required = (type) => type.replace("?", "");
export const baseOf = (type) => NAMED[required(type)] ?? required(type);

/** Tells all values apart, which neither `join` nor JSON does. */
export const keyOf = (value) =>
  JSON.stringify(value, (_, each) =>
    typeof each === "bigint" || typeof each === "number" ? { [typeof each]: String(each) } : each,
  );

/** Rows in a fixed order, for comparing. */
export const inOrder = (rows) => Array.from(rows, keyOf).sort();

/** `integer` as a value of `type`, wrapped around. */
export function wrapped(integer, type) {
  const base = baseOf(type);
  const value = (base[0] === "u" ? BigInt.asUintN : BigInt.asIntN)(Number(base.slice(1)), integer);
  return base.endsWith("32") ? Number(value) : value;
}
