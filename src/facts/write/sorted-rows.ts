// Goes through a relation in order, in blocks of rows that share their first columns.
import type { Table } from "../table.js";
import { type ColumnOrder, columnOrdersOf, turnIntoKeys } from "./column-order.js";
import { type Groups, groupsOf } from "./groups.js";
import { RowSorter } from "./row-sorter.js";
import { MAX_GROUPS_ACROSS, SortedAcross } from "./sorted-across.js";

const LONG_RUN = 4;

/** All values here are keys, which `orders` turns back into stored values. */
export interface SortedRows {
  readonly orders: readonly ColumnOrder[];
  /** The columns that the rows of the current block share. */
  readonly shared: Int32Array;
  /** The other columns of each of its rows start at `from`, `from + step`... up to `to`. */
  readonly data: Int32Array;
  readonly from: number;
  readonly to: number;
  readonly step: number;
  /** Moves on to the next block, if there is one. */
  next(): boolean;
  /** Must be called before the relation is used again. */
  close(): void;
}

/** With `needsFirstShared`, the rows of a block share their first column, unless it is the only one. */
export function sortedRowsOf(table: Table, needsFirstShared: boolean): SortedRows {
  const { schema, rows } = table;
  const orders = columnOrdersOf(schema, rows.memory);
  const groups = groupsOf(rows);
  const keyWidth = groups?.keyColumns.length ?? 0;
  const isLeading = groups?.keyColumns.every((column) => column < keyWidth);
  if (groups && isLeading && (keyWidth > 0 || rows.arity === 1))
    return new SortedGroups(table, groups, orders);
  if (groups && keyWidth === 1 && rows.arity === 2 && groups.count <= MAX_GROUPS_ACROSS)
    return new SortedAcross(table, groups, orders);
  return new SortedInPlace(table, orders, needsFirstShared);
}

/** Sorts the groups by their keys, and each one's rows when its turn comes. */
class SortedGroups implements SortedRows {
  readonly shared: Int32Array;
  data: Int32Array;
  readonly from = 0;
  to = 0;
  readonly step: number;
  /** The key of each group, followed by its number. */
  private readonly keys: Int32Array;
  private nextKey = 0;
  private readonly sorter: RowSorter;

  constructor(
    { rows: { memory, arity } }: Table,
    private readonly groups: Groups,
    readonly orders: readonly ColumnOrder[],
  ) {
    const keyWidth = groups.keyColumns.length;
    this.keys = groups.sortedKeys(orders);
    this.shared = new Int32Array(keyWidth);
    this.data = groups.values;
    this.step = arity - keyWidth;
    this.sorter = new RowSorter(memory, this.step);
    const others = orders.slice(keyWidth);
    if (others.some((order) => order.note)) this.noteValues(others);
    for (const order of others) order.settle();
  }

  next(): boolean {
    const { keys, shared, groups, orders, step } = this;
    let end = 0;
    while (this.nextKey < keys.length && (end === 0 || this.isSharedAt(this.nextKey))) {
      for (let i = 0; i < shared.length; i++) shared[i] = keys[this.nextKey++]!;
      end = groups.read(keys[this.nextKey++]!, end);
    }
    const data = (this.data = groups.values);
    for (let i = 0; i < step; i++) orders[shared.length + i]!.toKeys(data, i, end, step);
    this.sorter.sort(data, 0, (this.to = end));
    return end > 0;
  }

  close(): void {}

  private noteValues(orders: readonly ColumnOrder[]): void {
    const { groups, step } = this;
    for (let group = 0; group < groups.count; group++) {
      const end = groups.read(group, 0);
      for (let i = 0; i < step; i++) orders[i]!.note?.(groups.values, i, end, step);
    }
  }

  private isSharedAt(offset: number): boolean {
    const { keys, shared } = this;
    for (let i = 0; i < shared.length; i++) if (keys[offset + i] !== shared[i]) return false;
    return true;
  }
}

/** Turns the relation's own array into keys and sorts that, so that it needs no second one. */
class SortedInPlace implements SortedRows {
  readonly shared: Int32Array;
  readonly data: Int32Array;
  from = 0;
  to = 0;
  readonly step: number;
  private readonly length: number;

  constructor(
    { rows }: Table,
    readonly orders: readonly ColumnOrder[],
    needsFirstShared: boolean,
  ) {
    const { data, length, arity } = rows;
    this.data = data;
    this.length = length;
    this.step = arity;
    orders.forEach((order, column) => turnIntoKeys(order, data, column, length, arity));
    new RowSorter(rows.memory, arity).sort(data, 0, length);
    this.shared = new Int32Array(arity > 1 && (needsFirstShared || this.hasLongRuns()) ? 1 : 0);
  }

  next(): boolean {
    const { data, length, step, shared, to: start } = this;
    if (start === length) return false;
    let end = shared.length === 0 ? length : start;
    const first = data[start]!;
    while (end < length && data[end] === first) end += step;
    if (shared.length > 0) shared[0] = first;
    this.from = start + shared.length;
    this.to = end;
    return true;
  }

  close(): void {
    const { data, length, step } = this;
    this.orders.forEach((order, column) => order.toStored(data, column, length, step));
  }

  /** Starting a block costs as much as writing a few rows, so it pays only if rows share their first value. */
  private hasLongRuns(): boolean {
    const { data, length, step } = this;
    const gap = LONG_RUN * step;
    let balance = 0;
    for (let at = 0; at + gap < length; at += gap * LONG_RUN)
      balance += data[at] === data[at + gap] ? 1 : -1;
    return balance > 0;
  }
}
