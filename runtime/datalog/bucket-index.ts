import { builtOn, type Columns, remember } from "./columns.js";
import { accumulate } from "./grouped-index.js";
import { combine } from "./hash.js";
import type { Rows } from "./rows.js";
import { sampleRows } from "./sample.js";

/** Keys that differ only in these bits of their most varied column get neighbouring buckets. */
const NEAR = 0xff;

/** Under each relation's list of other indexes, so that `dropIndexes` lets go of these too. */
const made = /* @__PURE__ */ new WeakMap<object, BucketIndex[]>();

export function bucketsOf(rows: Rows, columns: Columns): BucketIndex {
  const known = made.get(rows.indexes) ?? made.set(rows.indexes, []).get(rows.indexes)!;
  return builtOn(known, columns) ?? remember(known, new BucketIndex(rows, columns));
}

export function hasBuckets(rows: Rows, columns: Columns): boolean {
  return builtOn(made.get(rows.indexes) ?? [], columns) !== undefined;
}

/**
 * Whole rows, sorted by the hash of a key of several columns. A bucket may hold other keys too, so
 * the loop over it compares them. In return no table of keys is built, and a lookup misses the cache
 * twice where a `GroupedIndex` would four times. It takes a key as a `KeyTable` does.
 */
export class BucketIndex {
  readonly values: Int32Array;
  private readonly starts: Int32Array;
  private readonly shift: number;
  /** For each key column, the bits that are added to the hash instead of being mixed into it. */
  private readonly near: Int32Array;
  private readonly staged: Int32Array;

  constructor(
    rows: Rows,
    readonly columns: Columns,
  ) {
    const variety = columns.map((column) => sampleRows(rows).distinct([column]));
    this.near = new Int32Array(columns.length);
    this.near[variety.indexOf(Math.max(...variety))] = NEAR;
    this.staged = new Int32Array(columns.length);
    this.shift = Math.clz32(rows.count | 1);
    this.starts = rows.memory.allocate(2 ** (32 - this.shift) + 2);
    this.values = rows.memory.allocate(rows.length);
    this.sort(rows);
  }

  find2(a: number, b: number): number {
    const x = a & this.near[0]!;
    const y = b & this.near[1]!;
    return this.bucket(combine(a - x, b - y), x + y);
  }

  find3(a: number, b: number, c: number): number {
    const x = a & this.near[0]!;
    const y = b & this.near[1]!;
    const z = c & this.near[2]!;
    return this.bucket(combine(combine(a - x, b - y), c - z), x + y + z);
  }

  at(column: number, value: number): this {
    this.staged[column] = value;
    return this;
  }

  find(): number {
    const { staged, near } = this;
    let hash = 0;
    let offset = 0;
    for (let i = 0; i < staged.length; i++) {
      hash = combine(hash, staged[i]! & ~near[i]!);
      offset += staged[i]! & near[i]!;
    }
    return this.bucket(hash, offset);
  }

  start(bucket: number): number {
    return this.starts[bucket]!;
  }

  end(bucket: number): number {
    return this.starts[bucket + 1]!;
  }

  private bucket(hash: number, offset: number): number {
    const mixed = Math.imul(hash ^ (hash >>> 15), 0x7feb352d);
    return (mixed + (offset << this.shift)) >>> this.shift;
  }

  private sort({ data, arity, count, store }: Rows): void {
    const { starts, values } = this;
    store.inBlocks(count, (start, end) => {
      for (let from = start * arity; from < end * arity; from += arity)
        starts[this.bucketOfRow(data, from) + 2]! += arity;
    });
    // Each bucket's start is now where its end belongs, and filling the bucket moves it there.
    accumulate(starts);
    store.inBlocks(count, (start, end) => {
      for (let from = start * arity; from < end * arity; from += arity) {
        const to = (starts[this.bucketOfRow(data, from) + 1]! += arity) - arity;
        for (let i = 0; i < arity; i++) values[to + i] = data[from + i]!;
      }
    });
  }

  private bucketOfRow(data: Int32Array, offset: number): number {
    const { columns } = this;
    if (columns.length === 2)
      return this.find2(data[offset + columns[0]!]!, data[offset + columns[1]!]!);
    for (let i = 0; i < columns.length; i++) this.at(i, data[offset + columns[i]!]!);
    return this.find();
  }
}
