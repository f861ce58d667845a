import { type Columns, otherColumns } from "../datalog/columns.js";
import { GroupedIndex } from "../datalog/grouped-index.js";
import { combine, stride } from "../datalog/hash.js";
import type { Rows } from "../datalog/rows.js";

/** A group with room for more rows than this gets a hash table, in place of being searched. */
export const MOST_ROWS_SEARCHED = 32;

/**
 * A set of rows, grouped by a key, that takes adds and deletes in constant time. The rows of a group
 * lie together, so reading them costs two cache misses however many there are.
 *
 * A group is a place in `values`. `edge(7, 8)` and `edge(7, 9)`, by their first column, are
 *
 *     7, | 2, 2, 8, 9        the key | the items in use, the rows there is room for, the other columns
 *
 * where the group is the place after the bar. Group 0 stands for an absent key, and is empty. A group
 * that outgrows its room moves to the end of `values`, and `repack` closes the gaps now and then.
 */
export class MutableIndex {
  values: Int32Array = new Int32Array(16);
  /** A hash table of the groups. */
  slots: Int32Array = new Int32Array(16);
  count = 0;
  /** How much of its owner's list of added rows it has taken in. */
  seen = 0;
  /** How many items of `values` each row takes. */
  readonly width: number;
  /** The row that the methods work on: its key, and then its other columns. */
  readonly staged: Int32Array;
  /** No key has a first column outside these, which settles many a search without a cache miss. */
  lowest = 0x7fffffff;
  highest = -0x80000000;
  private readonly order: Columns;
  private groupCount = 0;
  private used = 2;

  constructor(
    private readonly rows: Rows,
    readonly columns: Columns,
  ) {
    this.order = [...columns, ...otherColumns(rows.arity, columns)];
    this.width = rows.arity - columns.length || 1;
    this.staged = new Int32Array(columns.length + this.width);
  }

  stage(data: ArrayLike<number>, offset: number): this {
    const { order, staged } = this;
    for (let i = 0; i < order.length; i++) staged[i] = data[offset + order[i]!]!;
    return this;
  }

  findTuple(key: ArrayLike<number>): number {
    return this.slots[this.slotOf(key, 0)]!;
  }

  start(group: number): number {
    return group + 2;
  }

  end(group: number): number {
    return group + 2 + this.values[group]!;
  }

  /** Where the staged row is among the rows of `group`, counted from the group, or else 0. */
  locate(group: number): number {
    const { values, staged, width } = this;
    const from = this.columns.length;
    if (values[group + 1]! > MOST_ROWS_SEARCHED) return values[this.entryOf(group, staged, from)]!;
    for (let at = 2; at < values[group]! + 2; at += width)
      if (this.equals(group + at, staged, from, width)) return at;
    return 0;
  }

  /** Whether the staged row is there. */
  has(): boolean {
    return this.locate(this.findTuple(this.staged)) !== 0;
  }

  /** Adds the staged row, unless it is there. If memory runs out, nothing has changed. */
  add(): void {
    const { staged, width } = this;
    let group = this.findTuple(staged);
    if (this.locate(group)) return;
    const length = this.values[group]!;
    if (length === this.values[group + 1]! * width) {
      const room = roomFor((length / width) * 2 || 1);
      const size = this.sizeOf(room);
      if (this.used + size > this.values.length || this.groupCount * 2 > this.slots.length) {
        this.repack(size);
        return this.add();
      }
      group = this.place(staged, 0, this.values, group, room);
    }
    this.append(group, staged, this.columns.length);
    this.count++;
  }

  /** Takes in all of its owner's rows while it is empty. Sorting them first saves moving any group. */
  fill(): void {
    const { rows, columns, staged, width } = this;
    const sorted = new GroupedIndex(rows, columns);
    const roomOf = (group: number): number =>
      roomFor((sorted.end(group) - sorted.start(group)) / width);
    let size = 0;
    let groupCount = 0;
    for (let group = sorted.next(); group >= 0; group = sorted.next(group), groupCount++)
      size += this.sizeOf(roomOf(group));
    this.allocate(size * 1.125, groupCount * 2.25);
    for (let from = sorted.next(); from >= 0; from = sorted.next(from)) {
      for (let i = 0; i < columns.length; i++) staged[i] = sorted.key(from, i);
      const group = this.place(staged, 0, this.values, 0, roomOf(from));
      for (let at = sorted.start(from); at < sorted.end(from); at += width) {
        for (let i = columns.length; i < rows.arity; i++)
          staged[i] = sorted.values[at + i - columns.length]!;
        if (this.locate(group)) continue;
        this.append(group, staged, columns.length);
        this.count++;
      }
    }
    this.seen = rows.length;
  }

  /** Removes the staged row, and says whether it was there. The group's last row takes its place. */
  remove(): boolean {
    const { values, width } = this;
    const group = this.findTuple(this.staged);
    const at = this.locate(group);
    if (!at) return false;
    const last = values[group]! + 2 - width;
    if (values[group + 1]! > MOST_ROWS_SEARCHED) {
      let entry = this.entryOf(group, values, group + at);
      values[entry] = 0;
      // Entries that had to step over this one are entered again, or a search would stop short of them.
      for (let other; (other = values[(entry = this.entryAt(group, entry + 1))]!);) {
        values[entry] = 0;
        values[this.entryOf(group, values, group + other)] = other;
      }
      if (at < last) values[this.entryOf(group, values, group + last)] = at;
    }
    for (let i = 0; i < width; i++) values[group + at + i] = values[group + last + i]!;
    values[group]! -= width;
    this.count--;
    return true;
  }

  /** Appends all rows to its owner's list, with their columns in the declared order. */
  list(): void {
    const { rows, values, order, width } = this;
    const keyWidth = this.columns.length;
    const data = rows.reserve(this.count * rows.arity);
    for (const group of this.slots) {
      for (let at = group + 2; at < this.end(group); at += width, rows.length += rows.arity)
        for (let i = 0; i < order.length; i++)
          data[rows.length + order[i]!] = values[(i < keyWidth ? group : at) + i - keyWidth]!;
    }
  }

  private equals(at: number, data: ArrayLike<number>, from: number, length: number): boolean {
    while (length > 0 && this.values[at + length - 1] === data[from + length - 1]) length--;
    return length === 0;
  }

  /** The slot that holds the group of a key, or else the free slot where it belongs. */
  private slotOf(data: ArrayLike<number>, from: number): number {
    const { slots } = this;
    const { length } = this.columns;
    const hash = hashOf(data, from, length);
    for (let slot = hash; ; slot += stride(hash)) {
      const group = slots[(slot &= slots.length - 1)]!;
      if (group === 0 || this.equals(group - length, data, from, length)) return slot;
    }
  }

  /** In the hash table after a large group's rows: the entry that gives a row's place, or a free one. */
  private entryOf(group: number, data: Int32Array, from: number): number {
    const { values, width } = this;
    for (let entry = stride(hashOf(data, from, width)) >> 1; ; entry++) {
      const at = values[(entry = this.entryAt(group, entry))]!;
      if (at === 0 || this.equals(group + at, data, from, width)) return entry;
    }
  }

  /** Wraps `entry` round into the group's hash table. */
  private entryAt(group: number, entry: number): number {
    const room = this.values[group + 1]!;
    const first = group + 2 + room * this.width;
    return first + ((entry - first) & (room * 2 - 1));
  }

  private sizeOf(room: number): number {
    return this.columns.length + 2 + room * (this.width + (room > MOST_ROWS_SEARCHED ? 2 : 0));
  }

  private append(group: number, data: Int32Array, from: number): void {
    const { values, width } = this;
    const at = values[group]! + 2;
    if (values[group + 1]! > MOST_ROWS_SEARCHED) values[this.entryOf(group, data, from)] = at;
    for (let i = 0; i < width; i++) values[group + at + i] = data[from + i]!;
    values[group]! += width;
  }

  /** Makes a group for the key at `from` in `keys`, with the rows of `old`, a group in `oldValues`. */
  private place(
    keys: Int32Array,
    from: number,
    oldValues: Int32Array,
    old: number,
    room: number,
  ): number {
    const { values, slots, used } = this;
    const group = used + this.columns.length;
    const slot = this.slotOf(keys, from);
    if (slots[slot] === 0) this.groupCount++;
    slots[slot] = group;
    this.lowest = Math.min(this.lowest, keys[from]!);
    this.highest = Math.max(this.highest, keys[from]!);
    for (let at = used; at < group; at++) values[at] = keys[from++]!;
    values[group + 1] = room;
    this.used += this.sizeOf(room);
    for (let at = 0; at < oldValues[old]!; at += this.width)
      this.append(group, oldValues, old + 2 + at);
    return group;
  }

  /** Copies the groups that have rows to new arrays, with space to spare. */
  private repack(needed: number): void {
    const { values, slots, width } = this;
    const roomOf = (group: number): number => roomFor(values[group]! / width);
    const groups = slots.filter((group) => values[group]);
    const size = groups.reduce((sum, group) => sum + this.sizeOf(roomOf(group)), needed);
    this.allocate(size * 1.5, groups.length * 3);
    for (const group of groups)
      this.place(values, group - this.columns.length, values, group, roomOf(group));
  }

  private allocate(size: number, leastSlots: number): void {
    const { memory } = this.rows;
    const values = memory.allocate(Math.ceil(size) + 16);
    this.slots = memory.allocate(1 << (32 - Math.clz32(leastSlots + 8)));
    this.values = values;
    this.used = 2;
    this.groupCount = 0;
  }
}

/** A group with a hash table needs room for a power of two. */
function roomFor(rows: number): number {
  return rows > MOST_ROWS_SEARCHED ? 1 << (32 - Math.clz32(rows - 1)) : rows;
}

function hashOf(data: ArrayLike<number>, from: number, length: number): number {
  let hash = 0;
  for (let i = 0; i < length; i++) hash = combine(hash, data[from + i]!);
  return hash;
}
