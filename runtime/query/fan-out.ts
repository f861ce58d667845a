import type { Columns } from "../datalog/columns.js";
import { combine, stride } from "../datalog/hash.js";
import type { Rows } from "../datalog/rows.js";

/**
 * About how many rows there are for each distinct key. Each key sets one bit of a table, and the bits
 * that stay clear tell how many keys there were. That takes one pass, and far less than an index would.
 */
export function meanGroupSize({ data, length, arity, count }: Rows, columns: Columns): number {
  const bits = 1 << Math.min(32 - Math.clz32(count * 2 + 64), 26);
  const seen = new Int32Array(bits >> 5);
  let clear = bits;
  for (let at = 0; at < length; at += arity) {
    let hash = 0;
    for (let i = 0; i < columns.length; i++) hash = combine(hash, data[at + columns[i]!]!);
    const bit = (stride(hash) >> 1) & (bits - 1);
    clear -= ~(seen[bit >> 5]! >> bit) & 1;
    seen[bit >> 5]! |= 1 << bit;
  }
  return count && Math.max(count / (bits * Math.log(bits / clear)), 1);
}
