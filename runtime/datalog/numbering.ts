import type { Columns } from "./columns.js";
import { Forest } from "./forest.js";
import { accumulate } from "./grouped-index.js";
import type { KeyTable } from "./key-table.js";
import { Memory } from "./memory.js";
import { Rows } from "./rows.js";
import type { Store } from "./store.js";

/** Some columns of one relation. */
type Occurrence = readonly [rows: Rows, columns: Columns];

/**
 * Renumbers values that a stratum only tests for equality as 0, 1, 2... Values that are linked by
 * rows get neighbouring numbers, so that the sets derived from them pack into few words.
 */
export class Numbering {
  private readonly memory: Memory;
  private readonly values: KeyTable;
  private readonly forest: Forest;
  /** The new number for each id. */
  private readonly numbers: Int32Array;
  private readonly originals: Int32Array;

  /** Only the values of `origins`, if they are given, will be members of sets. */
  constructor(
    store: Store,
    occurrences: readonly Occurrence[],
    origins: readonly Occurrence[] = [],
  ) {
    this.memory = occurrences[0]?.[0].memory ?? new Memory("a numbering", store);
    this.forest = new Forest(this.memory);
    this.values = this.forest.values;
    for (const [rows, columns] of origins) this.forest.linkRows(rows, columns);
    const originCount = this.values.count;
    for (const [rows, columns] of occurrences) this.forest.linkRows(rows, columns);
    this.numbers = this.memory.allocate(this.values.count);
    this.originals = this.memory.allocate(this.values.count);
    this.numberByComponent(originCount);
  }

  /** A copy of `rows` with the new numbers in `columns`, in an order that keeps components together. */
  encode(rows: Rows, columns: Columns): Rows {
    const { data, arity, length } = rows;
    const first = columns[0]!;
    // Buckets only need to be small enough for the cache, and must not outnumber the rows.
    const shift = Math.max(Math.clz32(rows.count) - Math.clz32(this.values.count), 0) + 4;
    const starts = this.memory.allocate((this.values.count >>> shift) + 2);
    for (let at = first; at < length; at += arity)
      starts[(this.numberOf(data[at]!) >>> shift) + 1]! += arity;
    accumulate(starts);

    const copy = new Rows(rows.store, rows.memory.owner, arity);
    const encoded = copy.reserve(length);
    copy.length = length;
    for (let at = 0; at < length; at += arity) {
      const to = (starts[this.numberOf(data[at + first]!) >>> shift]! += arity) - arity;
      for (let i = 0; i < arity; i++) encoded[to + i] = data[at + i]!;
      for (let i = 0; i < columns.length; i++)
        encoded[to + columns[i]!] = this.numberOf(data[at + columns[i]!]!);
    }
    return copy;
  }

  /** The same rows with the original values back in `columns`. */
  decode(rows: Rows, columns: Columns): Rows {
    const { originals } = this;
    const { arity, length } = rows;
    rows.dropIndexes();
    rows.deferred.push({
      renumbered: { columns, originals },
      complete(data) {
        for (const column of columns) {
          for (let at = column; at < length; at += arity) data[at] = originals[data[at]!]!;
        }
      },
    });
    return rows;
  }

  private numberOf(value: number): number {
    this.memory.store.watched?.tick();
    return this.numbers[this.values.find1(value)]!;
  }

  /**
   * In each component the members of sets come first. Otherwise the original order stays, as it
   * often reflects locality of its own.
   */
  private numberByComponent(originCount: number): void {
    const { count, data } = this.values;
    const nextNumber = this.memory.allocate(count + 1);
    for (let id = 0; id < count; id++) nextNumber[this.forest.rootOf(id) + 1]!++;
    accumulate(nextNumber);
    const sorted = data.slice(0, count);
    sorted.subarray(0, originCount).sort();
    sorted.subarray(originCount).sort();
    for (let i = 0; i < count; i++) {
      const id = this.values.find1(sorted[i]!);
      const number = nextNumber[this.forest.rootOf(id)]!++;
      this.numbers[id] = number;
      this.originals[number] = sorted[i]!;
    }
  }
}
