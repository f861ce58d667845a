import { type Columns, otherColumns } from "./columns.js";
import { KeyTable } from "./key-table.js";
import type { Rows } from "./rows.js";

/** Each group has a start, an end and a limit in `values`. */
const BOUNDS = 3;

/**
 * An index on a relation that is still being derived. It reads like a `GroupedIndex`; a group
 * stays contiguous by moving to a block of twice the size when it fills its own.
 */
export class GrowingIndex {
  readonly keys: KeyTable;
  values: Int32Array = new Int32Array(16);
  private bounds: Int32Array = new Int32Array(4 * BOUNDS);
  private used = 0;
  private readonly others: Columns;

  constructor(
    private readonly rows: Rows,
    readonly columns: Columns,
  ) {
    this.keys = new KeyTable(rows.memory, columns.length);
    this.others = otherColumns(rows.arity, columns);
  }

  find(key: number): number {
    return this.keys.find1(key);
  }

  start(group: number): number {
    return this.bounds[(group + 1) * BOUNDS]!;
  }

  end(group: number): number {
    return this.bounds[(group + 1) * BOUNDS + 1]!;
  }

  addRow(data: Int32Array, offset: number): void {
    const { others } = this;
    const head = (this.keys.addFrom(data, offset, this.columns) + 1) * BOUNDS;
    if (head + BOUNDS > this.bounds.length)
      this.bounds = this.rows.memory.grow(this.bounds, head + BOUNDS);
    if (this.bounds[head + 1] === this.bounds[head + 2]) this.enlarge(head);
    const to = this.bounds[head + 1]!;
    for (let i = 0; i < others.length; i++) this.values[to + i] = data[offset + others[i]!]!;
    this.bounds[head + 1] = to + others.length;
  }

  private enlarge(head: number): void {
    const { bounds, used } = this;
    const start = bounds[head]!;
    const size = bounds[head + 1]! - start;
    this.used += Math.max(size * 2, this.others.length);
    if (this.used > this.values.length) this.values = this.rows.memory.grow(this.values, this.used);
    for (let i = 0; i < size; i++) this.values[used + i] = this.values[start + i]!;
    bounds[head] = used;
    bounds[head + 1] = used + size;
    bounds[head + 2] = this.used;
  }
}
