// Removes the copies from a list of rows, all at once. That is about four times as fast as
// keeping them out one by one with a `KeyTable`, as the table's size is known from the start.
import { combine } from "./hash.js";
import type { Rows } from "./rows.js";

export function removeCopies(rows: Rows): void {
  const { data, arity, count, memory, store } = rows;
  const slots = memory.allocate(2 ** (32 - Math.clz32(count * 1.5 + 1)));
  let kept = 0;
  store.inBlocks(count, (start, end) => {
    kept = keepNew(data, arity, start, end, kept, slots);
  });
  store.charge(slots.length * -4);
  rows.length = kept * arity;
}

/**
 * Moves the new rows from `start` up to `end` behind the `kept` ones, and says how many are kept then.
 * The low bits of a slot hold a kept row's number, from 1. The high bits hold part of its hash, so
 * that rows which differ are seldom even compared.
 */
function keepNew(
  data: Int32Array,
  arity: number,
  start: number,
  end: number,
  kept: number,
  slots: Int32Array,
): number {
  const mask = slots.length - 1;
  for (let from = start * arity; from < end * arity; from += arity) {
    let hash = 0;
    for (let i = 0; i < arity; i++)
      hash = combine(hash, (data[kept * arity + i] = data[from + i]!));
    hash = Math.imul(hash ^ (hash >>> 15), 0x7feb352d);
    const tag = hash & ~mask;
    for (let slot = (hash ^ (hash >>> 15)) & mask, equal = 0; equal < arity; slot++) {
      const row = (slots[slot & mask] ||= tag | ++kept) ^ tag;
      const at = (row - 1) * arity;
      for (equal = 0; row >>> 0 <= mask && equal < arity; equal++)
        if (data[at + equal] !== data[from + equal]) break;
    }
  }
  return kept;
}
