import { builtOn, type Columns, remember } from "./columns.js";
import { GroupedIndex } from "./grouped-index.js";
import { Memory } from "./memory.js";
import { PackedSets } from "./packed-sets.js";
import type { Store } from "./store.js";

/**
 * Rows of 32-bit values, end to end in one array. Indexes and sets are built when a rule first
 * asks for them, which it does only once the rows are complete.
 */
export class Rows {
  data: Int32Array = new Int32Array(16);
  /** How many items of `data` are in use. */
  length = 0;
  readonly memory: Memory;
  indexes: GroupedIndex[] = [];
  sets: PackedSets[] = [];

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

  /** Makes room for `items` more values, and returns the array that has it. */
  reserve(items: number): Int32Array {
    const needed = this.length + items;
    if (needed > this.data.length) this.data = this.memory.grow(this.data, needed);
    return this.data;
  }

  indexBy(columns: Columns): GroupedIndex {
    return (
      builtOn(this.indexes, columns) ?? remember(this.indexes, new GroupedIndex(this, columns))
    );
  }

  /** The values of the last of `columns`, as one set for each key in the others. */
  setsOf(columns: Columns): PackedSets {
    const built = builtOn(this.sets, columns);
    if (built) return built;
    return remember(this.sets, new PackedSets(this.memory, columns).cover(this, this.length));
  }

  isIndexedBy(columns: Columns): boolean {
    return builtOn(this.indexes, columns) !== undefined;
  }

  dropIndexes(): void {
    this.indexes = [];
    this.sets = [];
  }

  /** Lets go of the memory of rows that nothing will read again. */
  free(): void {
    this.dropIndexes();
    this.data = new Int32Array(16);
    this.length = 0;
  }
}

/** Facts as they are written in a program. */
export type FactTable = readonly (readonly (number | string)[])[];

export function factRows(store: Store, name: string, arity: number, facts: FactTable): Rows {
  const rows = new Rows(store, name, arity);
  const data = rows.reserve(facts.length * arity);
  for (const fact of facts) {
    for (const value of fact) {
      data[rows.length++] = typeof value === "string" ? store.symbols.intern(value) : value;
    }
  }
  return rows;
}
