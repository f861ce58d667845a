import type { Columns } from "../datalog/columns.js";
import { stride } from "../datalog/hash.js";
import { MOST_ROWS_SEARCHED, type MutableIndex } from "../eclair/mutable-index.js";
import { hasDrifted, type Source } from "./source.js";

/** Both the slots and the values of an index without rows. */
const NOTHING = /* @__PURE__ */ new Int32Array(2);

/**
 * How a query's loops read stored rows by a key. It starts out looking empty, and fetches the index
 * at its first miss. So an index that no call reaches is never built, and a hit pays for no check.
 */
export class Lookup {
  values: Int32Array = NOTHING;
  private slots: Int32Array = NOTHING;
  private lowest = 1;
  private highest = 0;
  private index: MutableIndex | undefined = undefined;
  private version = 0;
  private estimate = 0;
  private estimatedAt = -Infinity;

  constructor(
    readonly source: Source,
    private readonly columns: Columns,
  ) {}

  /** The group of a one-column key, or 0 if no row has it. */
  find(key: number): number {
    if (key < this.lowest || key > this.highest)
      return this.index ? 0 : this.findAfterFetching(key);
    const { slots, values } = this;
    const mask = slots.length - 1;
    for (let slot = key & mask; ; slot = (slot + stride(key)) & mask) {
      const group = slots[slot]!;
      if (group === 0 || values[group - 1] === key) return values[group] === 0 ? 0 : group;
    }
  }

  /** The same for a key of any width. */
  findTuple(...key: number[]): number {
    const group = (this.index ?? this.fetch()).findTuple(key);
    return this.values[group] === 0 ? 0 : group;
  }

  start(group: number): number {
    return group + 2;
  }

  end(group: number): number {
    return group + 2 + this.values[group]!;
  }

  /** Whether a relation of two columns has a row. */
  has(key: number, other: number): boolean {
    const group = this.find(key);
    const { values } = this;
    if (values[group + 1]! > MOST_ROWS_SEARCHED) {
      this.index!.staged[1] = other;
      return this.index!.locate(group) !== 0;
    }
    for (let at = this.start(group), end = this.end(group); at < end; at++)
      if (values[at] === other) return true;
    return false;
  }

  /** The same for a row of any width, with its columns in their declared order. */
  hasTuple(...row: number[]): boolean {
    return (this.index ?? this.fetch()).stage(row, 0).has();
  }

  /** About how many rows share a key. */
  fanOut(): number {
    const count = this.source.roughCount();
    if (hasDrifted(count, this.estimatedAt)) {
      this.estimate = this.source.groupSize(this.columns);
      this.estimatedAt = count;
    }
    return this.estimate;
  }

  /** Looks empty again if the rows have changed since it fetched the index. */
  dropIfStale(): void {
    if (!this.index || this.version === this.source.version()) return;
    this.index = undefined;
    this.values = this.slots = NOTHING;
    this.lowest = 1;
    this.highest = 0;
  }

  private findAfterFetching(key: number): number {
    this.fetch();
    return this.find(key);
  }

  private fetch(): MutableIndex {
    const index = this.source.indexBy(this.columns);
    this.version = this.source.version();
    this.values = index.values;
    this.slots = index.slots;
    this.lowest = index.lowest;
    this.highest = index.highest;
    return (this.index = index);
  }
}
