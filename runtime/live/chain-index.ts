import type { Columns } from "../datalog/columns.js";
import { combine } from "../datalog/hash.js";
import type { Table } from "./table.js";

/**
 * A hash index whose rows can be removed: each bucket is a doubly linked chain of row numbers.
 * Links hold a row number plus one, so that zero ends a chain.
 */
export class ChainIndex {
  private buckets: Int32Array = new Int32Array(0);
  private shift = 0;
  /** The next and the previous row, for each row. */
  private links: Int32Array = new Int32Array(0);

  constructor(
    private readonly table: Table,
    readonly columns: Columns,
  ) {
    this.rebuild();
  }

  /** The first row with this key that the current view shows, or -1. */
  first(...key: number[]): number {
    const { table } = this;
    let row = this.goesRound ? table.scanStart : this.find(key);
    while (row >= 0 && !table.shows(row)) row = this.onward(row);
    return row;
  }

  next(previous: number): number {
    let row = this.onward(previous);
    while (row >= 0 && !this.table.shows(row)) row = this.onward(row);
    return row;
  }

  /** Whether a row with this key defeats a negation in the current view. */
  blocks(...key: number[]): boolean {
    let row = this.find(key);
    while (row >= 0 && !this.table.blocks(row)) row = this.after(row);
    return row >= 0;
  }

  /** The first row with this key in any state, or -1. */
  find(key: ArrayLike<number>): number {
    const { columns, links, table } = this;
    const { data, arity } = table;
    table.allowance?.spend();
    let hash = 0;
    for (let i = 0; i < columns.length; i++) hash = combine(hash, key[i]!);
    for (let row = this.buckets[this.bucketOf(hash)]! - 1; row >= 0; row = links[row * 2]! - 1) {
      let equal = 0;
      while (equal < columns.length && data[row * arity + columns[equal]!] === key[equal]) equal++;
      if (equal === columns.length) return row;
    }
    return -1;
  }

  /** The next row with the same key in any state, or -1. */
  after(previous: number): number {
    const { columns, links, table } = this;
    const { data, arity } = table;
    table.allowance?.spend();
    for (let row = links[previous * 2]! - 1; row >= 0; row = links[row * 2]! - 1) {
      let equal = 0;
      while (
        equal < columns.length &&
        data[row * arity + columns[equal]!] === data[previous * arity + columns[equal]!]
      )
        equal++;
      if (equal === columns.length) return row;
    }
    return -1;
  }

  /** Makes sure that linking `row` cannot fail. */
  reserve(row: number): void {
    if (row * 2 >= this.links.length) this.links = this.table.memory.grow(this.links, row * 2 + 2);
  }

  link(row: number): void {
    const { buckets, links } = this;
    const bucket = this.bucketOfRow(row);
    const head = buckets[bucket]!;
    links[row * 2] = head;
    links[row * 2 + 1] = 0;
    if (head !== 0) links[head * 2 - 1] = row + 1;
    buckets[bucket] = row + 1;
  }

  unlink(row: number): void {
    const { links } = this;
    const next = links[row * 2]!;
    const previous = links[row * 2 + 1]!;
    if (next !== 0) links[next * 2 - 1] = previous;
    if (previous === 0) this.buckets[this.bucketOfRow(row)] = next;
    else links[previous * 2 - 2] = next;
  }

  /** Reorders the chains, so it must not be called while a loop is following one. */
  rebuildIfCrowded(slots = this.table.slots): void {
    if (this.columns.length > 0 && slots > this.buckets.length) this.rebuild(slots);
  }

  /** If it is interrupted, the index is as it was. */
  rebuild(slots = this.table.slots): void {
    const { table, buckets, shift, links } = this;
    const bits = this.columns.length === 0 ? 1 : Math.max(32 - Math.clz32(slots * 1.25), 4);
    try {
      this.buckets = table.memory.allocate(2 ** bits);
      this.shift = 32 - bits;
      this.links = table.memory.allocate(
        this.columns.length === 0 ? table.slots * 2 : 2 ** (bits + 1) + 2,
      );
      for (let row = 0; row < table.slots; row++) {
        table.memory.store.watched?.tick();
        if (table.flags[row] !== 0) this.link(row);
      }
    } catch (error) {
      Object.assign(this, { buckets, shift, links });
      throw error;
    }
  }

  private get goesRound(): boolean {
    return this.columns.length === 0 && this.table.scanStart >= 0;
  }

  private onward(previous: number): number {
    const row = this.after(previous);
    if (!this.goesRound) return row;
    const wrapped = row < 0 ? this.find([]) : row;
    return wrapped === this.table.scanStart ? -1 : wrapped;
  }

  private bucketOfRow(row: number): number {
    const { data, arity } = this.table;
    let hash = 0;
    for (let i = 0; i < this.columns.length; i++)
      hash = combine(hash, data[row * arity + this.columns[i]!]!);
    return this.bucketOf(hash);
  }

  /** Mixes all but the lowest bits, so that neighbouring values share a cache line. */
  private bucketOf(hash: number): number {
    return (
      ((Math.imul(hash >>> 4, 0x9e3779b1) >>> this.shift) + (hash & 15)) & (this.buckets.length - 1)
    );
  }
}
