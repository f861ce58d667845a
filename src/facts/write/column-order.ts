// Rows are sorted and written as keys: signed integers that are in the order of the values that they
// stand for. So each distinct string is compared only while it is ranked, however many rows hold it.
import type { Memory } from "#runtime/datalog/memory.js";
import type { Codec, Schema } from "#runtime/eclair/schema.js";
import { cellTypeOf } from "../cell-types.js";
import { sortSymbols } from "./sort-symbols.js";

/** Each method goes over one column: the items of `data` from `from` up to `to`, `step` apart. */
export interface ColumnOrder {
  /** Must be shown every value before `settle`. It is absent if keys do not depend on the values. */
  note?(data: Int32Array, from: number, to: number, step: number): void;
  settle(): void;
  toKeys(data: Int32Array, from: number, to: number, step: number): void;
  toStored(data: Int32Array, from: number, to: number, step: number): void;
  storedOf(key: number): number;
}

export const SIGN_BIT = 1 << 31;

/** Stored values that are not numbers are ids from 0 up, or small negative marks such as null. */
const LOWEST_ID = -2;

export function columnOrdersOf(schema: Schema, memory: Memory): ColumnOrder[] {
  return schema.columns.map((column, at) => {
    const { direct } = cellTypeOf(column);
    if (direct === "unsigned") return new IntegerOrder(SIGN_BIT);
    if (direct === "signed") return new IntegerOrder(0);
    const codec = schema.codecs[at]!;
    return new RankedOrder(memory, codec.pool?.count ?? 2, (ids) => {
      if (direct === "text") sortSymbols(ids, schema.symbols, memory);
      else sortDoubles(ids, codec);
    });
  });
}

/** Flipping its top bit puts an unsigned number in the order of the signed ones. */
class IntegerOrder implements ColumnOrder {
  constructor(private readonly flipped: number) {}

  settle(): void {}

  toKeys(data: Int32Array, from: number, to: number, step: number): void {
    const { flipped } = this;
    for (let at = from; at < to; at += step) data[at]! ^= flipped;
  }

  toStored(data: Int32Array, from: number, to: number, step: number): void {
    this.toKeys(data, from, to, step);
  }

  storedOf(key: number): number {
    return key ^ this.flipped;
  }
}

/** The key of a value is its rank among those in the column. */
export class RankedOrder implements ColumnOrder {
  count = 0;
  /** By id. Until `settle`, it is 1 for the ids that have been seen. */
  private readonly ranks: Int32Array;
  /** By rank. */
  private readonly ids: Int32Array;

  constructor(
    memory: Memory,
    poolSize: number,
    private readonly sort: (ids: Int32Array) => void,
  ) {
    this.ranks = memory.allocate(poolSize - LOWEST_ID);
    this.ids = memory.allocate(poolSize - LOWEST_ID);
  }

  note(data: Int32Array, from: number, to: number, step: number): void {
    const { ranks, ids } = this;
    for (let at = from; at < to; at += step) {
      const id = data[at]!;
      if (ranks[id - LOWEST_ID] !== 0) continue;
      ranks[id - LOWEST_ID] = 1;
      ids[this.count++] = id;
    }
  }

  settle(): void {
    const { ranks, ids, count } = this;
    this.sort(ids.subarray(0, count));
    for (let rank = 0; rank < count; rank++) ranks[ids[rank]! - LOWEST_ID] = rank;
  }

  toKeys(data: Int32Array, from: number, to: number, step: number): void {
    const { ranks } = this;
    for (let at = from; at < to; at += step) data[at] = ranks[data[at]! - LOWEST_ID]!;
  }

  toStored(data: Int32Array, from: number, to: number, step: number): void {
    const { ids } = this;
    for (let at = from; at < to; at += step) data[at] = ids[data[at]!]!;
  }

  storedOf(key: number): number {
    return this.ids[key]!;
  }
}

/** The engine sorts an array of doubles much faster than it calls a comparison. */
function sortDoubles(ids: Int32Array, codec: Codec): void {
  const values = Float64Array.from(ids, (id) => Number(codec.decode(id))).sort();
  values.forEach((value, rank) => (ids[rank] = codec.find(value)));
}
