import type { Symbols } from "#runtime/datalog/symbols.js";
import type { Table } from "./table.js";

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** The table's row numbers in order: numbers by value, and strings by code point. */
export function sortedRowNumbers(table: Table): Int32Array {
  const { data, arity, count, memory } = table.rows;
  const ranks = rankSymbols(table);
  let order: Int32Array = memory.allocate(count).map((_, row) => row);
  let keys = memory.allocate(count);
  let [nextOrder, nextKeys] = [memory.allocate(count), memory.allocate(count)];

  // A radix sort, from the lowest digit of the last column up.
  for (let column = arity - 1; column >= 0; column--) {
    const isText = table.schema.columns[column]!.type === "string";
    let usedBits = 0;
    for (let i = 0; i < count; i++) {
      const value = data[order[i]! * arity + column]!;
      usedBits |= keys[i] = isText ? ranks[value]! : value;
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

/** The place in sorted order of each string that the table holds. */
function rankSymbols({ schema, rows }: Table): Int32Array {
  const { symbols, columns } = schema;
  if (columns.every(({ type }) => type !== "string")) return new Int32Array(0);
  const ranks = rows.memory.allocate(symbols.count);
  const used = rows.memory.allocate(Math.min(symbols.count, rows.length));
  let usedCount = 0;
  columns.forEach(({ type }, column) => {
    if (type !== "string") return;
    for (let at = column; at < rows.length; at += rows.arity) {
      const id = rows.data[at]!;
      if (ranks[id] === 0) used[usedCount++] = id;
      ranks[id] = 1;
    }
  });
  used
    .subarray(0, usedCount)
    .sort((a, b) => compareSymbols(symbols, a, b))
    .forEach((id, rank) => (ranks[id] = rank));
  return ranks;
}

function compareSymbols({ units, starts }: Symbols, a: number, b: number): number {
  const lengthA = starts[a + 1]! - starts[a]!;
  const lengthB = starts[b + 1]! - starts[b]!;
  for (let i = 0; i < lengthA && i < lengthB; i++) {
    const [unitA, unitB] = [units[starts[a]! + i]!, units[starts[b]! + i]!];
    if (unitA !== unitB) return codePointOrder(unitA) - codePointOrder(unitB);
  }
  return lengthA - lengthB;
}

/** Surrogates stand for code points above all other units, though U+E000 to U+FFFF exceed them. */
function codePointOrder(unit: number): number {
  return unit >= 0xd800 && unit <= 0xdfff ? unit + 0x10000 : unit;
}
