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
    rows.defer((data) => log.unpackInto(data));
    this.key = new Int32Array(keyColumns.length);
    this.scratch = new KeyTable(rows.memory, others.length);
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

/** Runs `fixpoint` once for each key among the seeds, with that key's seeds in the slices. */
export function forEachKey(slices: readonly Slice[], fixpoint: () => void): void {
  const seeded = slices.filter((slice) => slice.seeds);
  const indexes = seeded.map((slice) => slice.seeds!.indexBy(slice.keyColumns));
  indexes.forEach((index, position) => {
    const earlier = indexes.slice(0, position);
    const { key } = seeded[position]!;
    for (let group = index.next(); group >= 0; group = index.next(group)) {
      for (let i = 0; i < key.length; i++) {
        for (const slice of slices) slice.key[i] = index.key(group, i);
      }
      if (position > 0 && earlier.some((other) => !isEmpty(other, other.findTuple(key)))) continue;
      for (let i = position; i < seeded.length; i++) plantSeeds(seeded[i]!, indexes[i]!);
      fixpoint();
      for (const slice of slices) slice.flush();
    }
  });
}

function isEmpty(index: GroupedIndex, group: number): boolean {
  return index.start(group) === index.end(group);
}

function plantSeeds({ key, scratch, rows }: Slice, index: GroupedIndex): void {
  const group = index.findTuple(key);
  for (let at = index.start(group), end = index.end(group); at < end; at += scratch.width) {
    for (let i = 0; i < scratch.width; i++) scratch.at(i, index.values[at + i]!);
    scratch.add();
    rows.store.tick();
  }
}
