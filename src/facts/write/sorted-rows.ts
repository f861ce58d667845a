// Goes through a relation in order, in blocks of rows that share their first columns.
import type { Table } from "../table.js";
import { type ColumnOrder, columnOrdersOf } from "./column-order.js";
import { type Groups, groupsOf } from "./groups.js";
import { RowSorter } from "./row-sorter.js";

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

export function sortedRowsOf(table: Table): SortedRows {
  const { schema, rows } = table;
  const orders = columnOrdersOf(schema, rows.memory);
  const groups = groupsOf(rows);
  return groups ? new SortedGroups(table, groups, orders) : new SortedInPlace(table, orders);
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
    const { keyWidth } = groups;
    const keys = (this.keys = groups.keys());
    this.shared = new Int32Array(keyWidth);
    this.data = groups.values;
    this.step = arity - keyWidth;
    this.sorter = new RowSorter(memory, this.step);
    const [leading, others] = [orders.slice(0, keyWidth), orders.slice(keyWidth)];
    leading.forEach((order, column) => order.note?.(keys, column, keys.length, keyWidth + 1));
    if (others.some((order) => order.note)) this.noteValues(others);
    for (const order of orders) order.settle();
    leading.forEach((order, column) => order.toKeys(keys, column, keys.length, keyWidth + 1));
    new RowSorter(memory, keyWidth + 1, keyWidth).sort(keys, 0, keys.length);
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
  ) {
    const { data, length, arity } = rows;
    this.shared = new Int32Array(arity > 1 ? 1 : 0);
    this.data = data;
    this.length = length;
    this.step = arity;
    orders.forEach((order, column) => order.note?.(data, column, length, arity));
    for (const order of orders) order.settle();
    orders.forEach((order, column) => order.toKeys(data, column, length, arity));
    new RowSorter(rows.memory, arity).sort(data, 0, length);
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
}
