import { builtOn, type Columns, remember } from "./columns.js";
import { GroupedIndex } from "./grouped-index.js";
import { Memory } from "./memory.js";
import type { PackedSets } from "./packed-sets.js";
import type { Sample } from "./sample.js";
import type { SliceLog } from "./slice-log.js";
import type { Store } from "./store.js";

/** A step toward a relation's `data`. It says what it works from, so that a writer can do without it. */
export interface Deferred {
  complete(data: Int32Array): void;
  /** It unpacks the rows of one of these. */
  readonly sets?: PackedSets;
  readonly log?: SliceLog;
  /** It replaces each value in `columns` with `originals[value]`. */
  readonly renumbered?: { readonly columns: Columns; readonly originals: Int32Array };
}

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
  /** Work on `data` that is left until it is first read. Rows that are only counted or probed skip it. */
  deferred: Deferred[] = [];
  private values: Int32Array = new Int32Array(16);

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
    if (this.deferred.length > 0) this.complete();
    return this.values;
  }

  /** Makes room for `items` more values, and returns the array that has it. */
  reserve(items: number): Int32Array {
    const needed = this.length + items;
    if (needed > this.data.length) this.values = this.memory.grow(this.values, needed, this.length);
    return this.values;
  }

  /** The rows that have `key` in `columns`, end to end, where they can be found without an index. */
  matching?(columns: Columns, key: readonly number[]): number[] | undefined;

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
    this.deferred = [];
    this.values = new Int32Array(16);
    this.length = 0;
  }

  private complete(): void {
    if (this.values.length < this.length) this.values = this.memory.allocate(this.length);
    for (const step of this.deferred) step.complete(this.values);
    this.deferred = [];
  }
}
