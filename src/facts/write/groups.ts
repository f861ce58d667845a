// A derived relation mostly lies packed in groups that share some columns, until its `data`
// is read. Writing it a group at a time spares unpacking all of it, and each group sorts in cache.
import { type Columns, otherColumns } from "#runtime/datalog/columns.js";
import type { PackedSets } from "#runtime/datalog/packed-sets.js";
import type { Rows } from "#runtime/datalog/rows.js";
import type { SliceLog } from "#runtime/datalog/slice-log.js";
import { type ColumnOrder, turnIntoKeys } from "./column-order.js";
import { RowSorter } from "./row-sorter.js";

/** One of the forms in which the runtime keeps rows. */
interface Packing {
  readonly count: number;
  /** The columns that all rows of a group share. */
  readonly keyColumns: Columns;
  keyOf(group: number, position: number): number;
  /** The most values that `read` could give for this group. */
  sizeOf(group: number): number;
  /** Copies the other columns of each row to `values` from `at` on, and gives their end. */
  read(group: number, values: Int32Array, at: number): number;
}

export class Groups {
  readonly count: number;
  /** The columns that the rows of a group share, and the others, both in ascending order. */
  readonly keyColumns: Columns;
  readonly otherColumns: Columns;
  /** The other columns of the rows that have been read. */
  values: Int32Array = new Int32Array(1 << 12);
  /** For each column, the tables that turn its values back into those that the program knows. */
  private readonly originals: readonly (readonly Int32Array[])[];

  constructor(
    private readonly rows: Rows,
    private readonly packing: Packing,
  ) {
    this.count = packing.count;
    this.keyColumns = packing.keyColumns.toSorted((a, b) => a - b);
    this.otherColumns = otherColumns(rows.arity, this.keyColumns);
    this.originals = Array.from({ length: rows.arity }, (_, column) =>
      rows.deferred.flatMap(({ renumbered }) =>
        renumbered?.columns.includes(column) ? [renumbered.originals] : [],
      ),
    );
  }

  /** The keys that each group shares followed by its number, in order. This settles their columns. */
  sortedKeys(orders: readonly ColumnOrder[]): Int32Array {
    const { packing, count, keyColumns } = this;
    const keyWidth = keyColumns.length;
    const places = packing.keyColumns.map((column) => keyColumns.indexOf(column));
    const keys = this.rows.memory.allocate(count * (keyWidth + 1));
    for (let group = 0, at = 0; group < count; group++, at += keyWidth + 1) {
      for (let i = 0; i < keyWidth; i++) keys[at + places[i]!] = packing.keyOf(group, i);
      keys[at + keyWidth] = group;
    }
    keyColumns.forEach((column, i) => {
      this.restore(column, keys, i, keys.length, keyWidth + 1);
      turnIntoKeys(orders[column]!, keys, i, keys.length, keyWidth + 1);
    });
    new RowSorter(this.rows.memory, keyWidth + 1, keyWidth).sort(keys, 0, keys.length);
    return keys;
  }

  /** Puts a group's rows in `values` from `at` on, and gives their end. */
  read(group: number, at: number): number {
    const { packing, rows, otherColumns: others } = this;
    const needed = at + packing.sizeOf(group);
    if (needed > this.values.length) this.values = rows.memory.grow(this.values, needed, at);
    const end = packing.read(group, this.values, at);
    for (let i = 0; i < others.length; i++)
      this.restore(others[i]!, this.values, at + i, end, others.length);
    return end;
  }

  private restore(column: number, data: Int32Array, from: number, to: number, step: number): void {
    const tables = this.originals[column]!;
    for (let i = 0; i < tables.length; i++) lookUp(tables[i]!, data, from, to, step);
  }
}

function lookUp(table: Int32Array, data: Int32Array, from: number, to: number, step: number): void {
  for (let at = from; at < to; at += step) data[at] = table[data[at]!]!;
}

/** Nothing, if the rows are unpacked already. */
export function groupsOf(rows: Rows): Groups | undefined {
  const [first, ...later] = rows.deferred;
  if (!later.every(({ renumbered }) => renumbered)) return undefined;
  const packing = first?.sets
    ? new SetPacking(first.sets)
    : first?.log && new LogPacking(first.log);
  return packing && packing.keyColumns.length < rows.arity ? new Groups(rows, packing) : undefined;
}

class SetPacking implements Packing {
  readonly count: number;
  readonly keyColumns: Columns;

  constructor(private readonly sets: PackedSets) {
    this.count = sets.setCount;
    this.keyColumns = sets.columns.slice(0, -1);
  }

  keyOf(set: number, position: number): number {
    return this.sets.keys.data[set * this.keyColumns.length + position]!;
  }

  sizeOf(set: number): number {
    return this.sets.wordCount(set) * 32;
  }

  read(set: number, values: Int32Array, start: number): number {
    const { sets } = this;
    const { arena } = sets;
    let at = start;
    for (let slot = sets.start(set), end = sets.end(set); slot < end; slot += 2) {
      const highest = (arena[slot]! << 5) | 31;
      for (let bits = arena[slot + 1]!; bits !== 0; bits &= bits - 1)
        values[at++] = highest - Math.clz32(bits & -bits);
    }
    return at;
  }
}

class LogPacking implements Packing {
  readonly count: number;
  readonly keyColumns: Columns;
  private readonly width: number;
  /** For each slice, the number of its chunk and its offset there. */
  private readonly places: Int32Array;

  constructor(private readonly log: SliceLog) {
    this.keyColumns = log.keyColumns;
    this.width = log.otherColumns.length;
    let places: Int32Array = new Int32Array(16);
    let length = 0;
    log.chunks.forEach((chunk, number) => {
      for (let at = 0; at < chunk.length && chunk[at] !== 0;) {
        if (length === places.length) places = log.memory.grow(places, length + 2);
        places[length++] = number;
        places[length++] = at;
        at += 1 + this.keyColumns.length + chunk[at]! * this.width;
      }
    });
    this.places = places;
    this.count = length / 2;
  }

  keyOf(slice: number, position: number): number {
    return this.chunkOf(slice)[this.places[slice * 2 + 1]! + 1 + position]!;
  }

  sizeOf(slice: number): number {
    return this.chunkOf(slice)[this.places[slice * 2 + 1]!]! * this.width;
  }

  read(slice: number, values: Int32Array, start: number): number {
    const chunk = this.chunkOf(slice);
    const from = this.places[slice * 2 + 1]! + 1 + this.keyColumns.length;
    const size = this.sizeOf(slice);
    for (let i = 0; i < size; i++) values[start + i] = chunk[from + i]!;
    return start + size;
  }

  private chunkOf(slice: number): Int32Array {
    return this.log.chunks[this.places[slice * 2]!]!;
  }
}
