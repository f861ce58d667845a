import { compareSymbols } from "#runtime/datalog/order.js";
import type { Codec, ColumnType } from "#runtime/eclair/schema.js";
import type { Table } from "../table.js";

const SIGN_BIT = 1 << 31;
const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** The table's row numbers in order: numbers by value, and strings by code point. */
export function sortedRowNumbers(table: Table): Int32Array {
  const { data, arity, count, memory } = table.rows;
  const { columns, symbols } = table.schema;
  const ranks = {
    string: rankValues(table, "string", () => (a, b) => compareSymbols(symbols, a, b)),
    f64: rankValues(
      table,
      "f64",
      ({ decode }) =>
        (a, b) =>
          Number(decode(a)) - Number(decode(b)),
    ),
  };
  let order: Int32Array = memory.allocate(count).map((_, row) => row);
  let keys = memory.allocate(count);
  let [nextOrder, nextKeys] = [memory.allocate(count), memory.allocate(count)];

  // A radix sort, from the lowest digit of the last column up.
  for (let column = arity - 1; column >= 0; column--) {
    const { type } = columns[column]!;
    const rank = type === "string" || type === "f64" ? ranks[type] : undefined;
    const sign = type === "i32" ? SIGN_BIT : 0;
    let usedBits = 0;
    for (let i = 0; i < count; i++) {
      const value = data[order[i]! * arity + column]!;
      usedBits |= keys[i] = rank ? rank[value]! : value ^ sign;
    }
    for (let shift = 0; shift < 32 && usedBits >>> shift !== 0; shift += DIGIT_BITS) {
      distribute(keys, order, shift, nextKeys, nextOrder);
      [keys, nextKeys, order, nextOrder] = [nextKeys, keys, nextOrder, order];
    }
  }
  return order;
}

function distribute(
  keys: Int32Array,
  order: Int32Array,
  shift: number,
  toKeys: Int32Array,
  toOrder: Int32Array,
): void {
  const starts = new Int32Array(DIGIT_MASK + 2);
  for (let i = 0; i < keys.length; i++) starts[((keys[i]! >>> shift) & DIGIT_MASK) + 1]!++;
  for (let digit = 0; digit <= DIGIT_MASK; digit++) starts[digit + 1]! += starts[digit]!;
  for (let i = 0; i < keys.length; i++) {
    const to = starts[(keys[i]! >>> shift) & DIGIT_MASK]!++;
    toKeys[to] = keys[i]!;
    toOrder[to] = order[i]!;
  }
}

/** The place in sorted order of each value in the table, for a type that is stored as ids. */
function rankValues(
  { schema: { columns, codecs }, rows }: Table,
  wanted: ColumnType,
  comparison: (codec: Codec) => (a: number, b: number) => number,
): Int32Array | undefined {
  const codec = codecs[columns.findIndex(({ type }) => type === wanted)];
  if (!codec?.pool) return undefined;
  const ranks = rows.memory.allocate(codec.pool.count);
  const used = rows.memory.allocate(Math.min(codec.pool.count, rows.length));
  let usedCount = 0;
  columns.forEach(({ type }, column) => {
    if (type !== wanted) return;
    for (let at = column; at < rows.length; at += rows.arity) {
      const id = rows.data[at]!;
      if (ranks[id] === 0) used[usedCount++] = id;
      ranks[id] = 1;
    }
  });
  used
    .subarray(0, usedCount)
    .sort(comparison(codec))
    .forEach((id, rank) => (ranks[id] = rank));
  return ranks;
}
