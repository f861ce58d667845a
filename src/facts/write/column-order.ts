// Rows are sorted and written as keys: unsigned integers that are in the order of the values that they
// stand for. So each distinct string is compared only while it is ranked, however many rows hold it.
import { NULL } from "#runtime/datalog/codec.js";
import type { Memory } from "#runtime/datalog/memory.js";
import { isUnsigned } from "../../datalog/types.js";
import { cellTypeOf, holdsStrings } from "../cell-types.js";
import type { Table } from "../table.js";
import { SIGN_BIT } from "./row-sorter.js";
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

/** A value that is not stored as a number is stored as an id from 0 up, or as this. */
const LOWEST_ID = NULL;
/** The one type with ids and no pool of them is `bool`. */
const BOOLEANS = 2;

export function columnOrdersOf(schema: Table["schema"], memory: Memory): ColumnOrder[] {
  return schema.columns.map((column, at) => {
    const { direct } = cellTypeOf(column);
    if (direct === "unsigned") return new IntegerOrder(0);
    if (direct === "signed") return new IntegerOrder(SIGN_BIT);
    const poolSize = schema.codecs[at]!.pool?.count ?? BOOLEANS;
    return new RankedOrder(memory, poolSize, (ids) => sortIds(ids, schema, at, memory));
  });
}

/** For a column whose values are all in `data`. */
export function turnIntoKeys(
  order: ColumnOrder,
  data: Int32Array,
  from: number,
  to: number,
  step: number,
): void {
  order.note?.(data, from, to, step);
  order.settle();
  order.toKeys(data, from, to, step);
}

/** Flipping its top bit puts a signed number in the order of the unsigned ones. */
class IntegerOrder implements ColumnOrder {
  constructor(private readonly flipped: number) {}

  settle(): void {}

  toKeys(data: Int32Array, from: number, to: number, step: number): void {
    const { flipped } = this;
    if (flipped === 0) return;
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
    const nullAt = ids.subarray(0, count).indexOf(NULL);
    if (nullAt >= 0) [ids[nullAt], ids[0]] = [ids[0]!, NULL];
    this.sort(ids.subarray(nullAt < 0 ? 0 : 1, count));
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

function sortIds(
  ids: Int32Array,
  { codecs, columns, symbols }: Table["schema"],
  column: number,
  memory: Memory,
): void {
  const codec = codecs[column]!;
  if (holdsStrings(columns[column]!)) return sortSymbols(ids, symbols, memory);
  if (ids.length <= 2) return void ids.sort((a, b) => codec.compare(a, b));
  // The engine sorts a typed array of numbers much faster than it calls a comparison.
  const Bigints = isUnsigned(columns[column]!.type) ? BigUint64Array : BigInt64Array;
  const values =
    typeof codec.decode(ids[0]!) === "bigint"
      ? new Bigints(ids.length)
      : new Float64Array(ids.length);
  for (let at = 0; at < ids.length; at++) values[at] = codec.decode(ids[at]!) as number | bigint;
  values.sort();
  for (let rank = 0; rank < ids.length; rank++) ids[rank] = codec.find(values[rank]!);
}
