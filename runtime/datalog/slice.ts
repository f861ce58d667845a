import { type Columns, otherColumns } from "./columns.js";
import type { GroupedIndex } from "./grouped-index.js";
import { KeyTable } from "./key-table.js";
import type { Growth } from "./meter.js";
import type { Rows } from "./rows.js";
import { SliceLog } from "./slice-log.js";

/**
 * The rows of a relation that share one key. They are few enough for their duplicate filter to
 * stay in cache, and once flushed they need no filter at all.
 */
export class Slice implements Growth {
  readonly key: Int32Array;
  /** The rows so far, without their key columns. */
  readonly scratch: KeyTable;
  /** All columns of `scratch`. */
  readonly positions: Columns;
  readonly name: string;
  rounds = 1;
  deltaStart = 0;
  deltaEnd = 0;
  private readonly log: SliceLog;

  constructor(
    readonly rows: Rows,
    readonly keyColumns: Columns,
    /** The rows that a fixpoint starts from. */
    readonly seeds?: Rows,
  ) {
    const others = otherColumns(rows.arity, keyColumns);
    const log = (this.log = new SliceLog(rows.memory, keyColumns, others));
    rows.deferred.push({ log, complete: (data) => log.unpackInto(data) });
    this.key = new Int32Array(keyColumns.length);
    this.scratch = new KeyTable(rows.memory, others.length);
    this.positions = otherColumns(others.length, []);
    this.name = rows.memory.owner;
    rows.store.growing.push(this);
  }

  get added(): number {
    return this.rows.count + this.scratch.count;
  }

  /** How many items of `scratch.data` are in use. */
  get length(): number {
    return this.scratch.count * this.scratch.width;
  }

  get deltaCount(): number {
    return (this.deltaEnd - this.deltaStart) / this.scratch.width;
  }

  takeKey(index: GroupedIndex, group: number): void {
    for (let i = 0; i < this.key.length; i++) this.key[i] = index.key(group, i);
  }

  advance(): boolean {
    this.deltaStart = this.deltaEnd;
    this.deltaEnd = this.length;
    return this.deltaStart < this.deltaEnd;
  }

  /** Moves the slice into `rows`, and leaves it empty. */
  flush(): void {
    const { rows, scratch } = this;
    if (scratch.count > 0) this.log.append(this.key, scratch);
    rows.length += scratch.count * rows.arity;
    scratch.clear();
    this.rounds++;
    this.deltaEnd = 0;
  }
}

/** Runs `fixpoint` once for each key among the seeds, with that key's seeds in the slice. */
export function forEachKeyOf(slice: Slice, fixpoint?: () => void): void {
  const index = slice.seeds!.indexBy(slice.keyColumns);
  for (let group = index.next(); group >= 0; group = index.next(group)) {
    slice.takeKey(index, group);
    plantSeeds(slice, index, group);
    fixpoint?.();
    slice.flush();
  }
}

/** The same for relations that depend on one another. A key may have seeds in any of them. */
export function forEachKey(slices: readonly Slice[], fixpoint: () => void): void {
  const seeded = slices.filter((slice) => slice.seeds);
  const indexes = seeded.map((slice) => slice.seeds!.indexBy(slice.keyColumns));
  for (let position = 0; position < indexes.length; position++) {
    const index = indexes[position]!;
    for (let group = index.next(); group >= 0; group = index.next(group)) {
      for (const slice of slices) slice.takeKey(index, group);
      const { key } = slices[0]!;
      if (position > 0 && indexes.slice(0, position).some((earlier) => hasRows(earlier, key)))
        continue;
      for (let i = position; i < seeded.length; i++)
        plantSeeds(seeded[i]!, indexes[i]!, i === position ? group : indexes[i]!.findTuple(key));
      fixpoint();
      for (const slice of slices) slice.flush();
    }
  }
}

function hasRows(index: GroupedIndex, key: Int32Array): boolean {
  const group = index.findTuple(key);
  return index.start(group) < index.end(group);
}

function plantSeeds({ scratch, rows, positions }: Slice, index: GroupedIndex, group: number): void {
  for (let at = index.start(group), end = index.end(group); at < end; at += scratch.width) {
    scratch.addFrom(index.values, at, positions);
    rows.store.watched?.tick();
  }
}
