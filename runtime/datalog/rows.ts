import { builtOn, type Columns, remember } from "./columns.js";
import { GroupedIndex } from "./grouped-index.js";
import { Memory } from "./memory.js";
import type { PackedSets } from "./packed-sets.js";
import type { Sample } from "./sample.js";
import type { Store } from "./store.js";

/**
 * Rows of 32-bit values, end to end in one array. Indexes and sets are built when a rule first
 * asks for them, which it does only once the rows are complete.
 */
export class Rows {
  /** How many items of `data` are in use. */
  length = 0;
  /** Goes up when rows are removed, as then the same length need not mean the same rows. */
  revision = 0;
  readonly memory: Memory;
  indexes: GroupedIndex[] = [];
  sets: PackedSets[] = [];
  // Optional fields are set from the start, so that all instances have one shape for V8.
  sample?: Sample = undefined;
  private values: Int32Array = new Int32Array(16);
  private deferred?: (data: Int32Array) => void = undefined;

  constructor(
    readonly store: Store,
    name: string,
    readonly arity: number,
  ) {
    this.memory = new Memory(name, store);
  }

  get count(): number {
    return this.length / this.arity;
  }

  get data(): Int32Array {
    if (this.deferred) this.complete(this.deferred);
    return this.values;
  }

  /** Leaves work on `data` until it is first read. Rows that are only counted or probed skip it. */
  defer(work: (data: Int32Array) => void): void {
    const earlier = this.deferred;
    this.deferred = (data) => {
      earlier?.(data);
      work(data);
    };
  }

  /** Makes room for `items` more values, and returns the array that has it. */
  reserve(items: number): Int32Array {
    const needed = this.length + items;
    if (needed > this.data.length) this.values = this.memory.grow(this.values, needed, this.length);
    return this.values;
  }

  indexBy(columns: Columns): GroupedIndex {
    return (
      builtOn(this.indexes, columns) ?? remember(this.indexes, new GroupedIndex(this, columns))
    );
  }

  dropIndexes(): void {
    this.sample = undefined;
    this.indexes = [];
    this.sets = [];
  }

  /** Lets go of the memory of rows that nothing will read again. */
  free(): void {
    this.dropIndexes();
    this.revision++;
    this.deferred = undefined;
    this.values = new Int32Array(16);
    this.length = 0;
  }

  private complete(work: (data: Int32Array) => void): void {
    if (this.values.length < this.length) this.values = this.memory.allocate(this.length);
    work(this.values);
    this.deferred = undefined;
  }
}
