import { type Columns, otherColumns } from "./columns.js";
import { KeyTable } from "./key-table.js";
import type { Rows } from "./rows.js";

/** Keys address their groups directly while that wastes no more than this many groups per row. */
const DIRECT_GROUPS_PER_ROW = 4;

/**
 * Finished rows, counting-sorted so that those with one key lie together in `values`, without
 * their key columns. Group -1, which stands for an absent key, is empty.
 */
export class GroupedIndex {
  /** Numbers the keys, unless they are a single column of dense values. */
  readonly keys: KeyTable;
  readonly values: Int32Array;
  /** How many items of `values` each row takes. */
  readonly width: number;
  private groupCount = 0;
  private readonly starts: Int32Array;
  private direct = false;
  private lowest = 0;

  constructor(
    rows: Rows,
    readonly columns: Columns,
  ) {
    const others = otherColumns(rows.arity, columns);
    this.width = Math.max(others.length, 1);
    this.keys = new KeyTable(rows.memory, columns.length);
    if (columns.length === 1) this.tryDirectAddressing(rows, columns[0]!);
    const groups = this.direct ? rows.data : this.numberKeys(rows);
    this.starts = rows.memory.allocate(this.groupCount + 3);
    this.values = rows.memory.allocate(rows.count * this.width);
    this.sort(rows, groups, others);
  }

  /** The group of a one-column key. Wider keys are found through `keys`. */
  find(key: number): number {
    if (!this.direct) return this.keys.find1(key);
    const group = (key - this.lowest) | 0;
    return group >= 0 && group < this.groupCount ? group : -1;
  }

  /** The group of a key of any width. */
  findTuple(key: ArrayLike<number>): number {
    if (key.length === 1) return this.find(key[0]!);
    for (let i = 0; i < key.length; i++) this.keys.at(i, key[i]!);
    return this.keys.find();
  }

  start(group: number): number {
    return this.starts[group + 1]!;
  }

  end(group: number): number {
    return this.starts[group + 2]!;
  }

  /** The first group after `group` that has rows, or -1. */
  next(group = -1): number {
    for (let next = group + 1; next < this.groupCount; next++) {
      if (this.start(next) < this.end(next)) return next;
    }
    return -1;
  }

  /** One column of a group's key. */
  key(group: number, position = 0): number {
    if (this.direct) return (this.lowest + group) | 0;
    return this.keys.data[group * this.columns.length + position]!;
  }

  private tryDirectAddressing({ data, length, arity, count }: Rows, column: number): void {
    let lowest = data[column]!;
    let highest = lowest;
    for (let at = column; at < length; at += arity) {
      const key = data[at]!;
      if (key < lowest) lowest = key;
      if (key > highest) highest = key;
    }
    if (highest - lowest >= count * DIRECT_GROUPS_PER_ROW) return;
    this.direct = true;
    this.lowest = lowest;
    this.groupCount = highest - lowest + 1;
  }

  private numberKeys({ data, arity, count, memory, store }: Rows): Int32Array {
    const { keys, columns } = this;
    const groups = memory.allocate(count);
    store.inBlocks(count, (start, end) => {
      for (let row = start; row < end; row++)
        groups[row] = keys.addFrom(data, row * arity, columns);
    });
    this.groupCount = keys.count;
    return groups;
  }

  private sort({ data, arity, count, store }: Rows, groups: Int32Array, others: Columns): void {
    const { starts, values, width, lowest, direct } = this;
    // Either way, a row's group is `lowest` less than an item in one column of `groups`.
    const first = direct ? this.columns[0]! : 0;
    const step = direct ? arity : 1;
    const leading = others[0] ?? 0;
    store.inBlocks(count, (start, end) => {
      for (let row = start; row < end; row++)
        starts[groups[first + row * step]! - lowest + 3]! += width;
    });
    // Each group's start is now where its end belongs, and filling the group moves it there.
    accumulate(starts);
    store.inBlocks(count, (start, end) => {
      for (let row = start; row < end; row++) {
        const cursor = groups[first + row * step]! - lowest + 2;
        const to = starts[cursor]!;
        starts[cursor] = to + width;
        values[to] = data[row * arity + leading]!;
        for (let i = 1; i < width; i++) values[to + i] = data[row * arity + others[i]!]!;
      }
    });
  }
}

/** Turns counts into running totals. */
export function accumulate(counts: Int32Array): void {
  for (let i = 1; i < counts.length; i++) counts[i]! += counts[i - 1]!;
}
