import { builtOn, type Columns, otherColumns, remember } from "../datalog/columns.js";
import { removeManyCopies } from "../datalog/distinct.js";
import { KeyTable } from "../datalog/key-table.js";
import type { Rows } from "../datalog/rows.js";
import type { FactSet } from "./fact-set.js";

interface Index {
  readonly columns: Columns;
  readonly keys: KeyTable;
  /** For each key, the ids of the rows that have it. */
  readonly groups: number[][];
  seen: number;
}

/**
 * The facts of a program without queries, which every bundle carries, so it is kept short. A table
 * gives each distinct row an id. A deleted row keeps its id, and is only marked as absent.
 */
export class ListedFacts implements FactSet {
  version = 0;
  private table?: KeyTable;
  private isPresent: Int32Array = new Int32Array(16);
  private count = 0;
  private indexes: Index[] = [];
  /** How much of `rows` the table has taken in. */
  private seen = 0;
  /** The length of `rows` when they were last made complete. */
  private completeLength = 0;
  private readonly columns: Columns;

  constructor(readonly rows: Rows) {
    this.columns = otherColumns(rows.arity, []);
  }

  get size(): number {
    this.catchUp();
    return this.count;
  }

  has(row: readonly number[]): boolean {
    return this.isPresent[this.idOf(row)] === 1;
  }

  matching(columns: Columns, key: readonly number[]): number[] {
    const { data, width, count } = this.catchUp();
    const index =
      builtOn(this.indexes, columns) ??
      remember(this.indexes, {
        columns,
        keys: new KeyTable(this.rows.memory, columns.length),
        groups: [],
        seen: 0,
      });
    const { keys, groups } = index;
    for (; index.seen < count; index.seen++)
      (groups[keys.addFrom(data, index.seen * width, columns)] ??= []).push(index.seen);
    key.forEach((value, position) => keys.at(position, value));
    return (groups[keys.find()] ?? []).flatMap((id) =>
      this.isPresent[id] ? this.columns.map((column) => data[id * width + column]!) : [],
    );
  }

  remove(row: readonly number[]): boolean {
    const id = this.idOf(row);
    if (!this.isPresent[id]) return false;
    this.isPresent[id] = 0;
    this.count--;
    return true;
  }

  clear(): void {
    this.rows.free();
    this.dropIndexes();
  }

  complete(): Rows {
    const { rows, table } = this;
    if (table && this.size < rows.count) {
      const { data, arity } = rows;
      rows.length = 0;
      for (let at = 0; at < table.count * arity; at++)
        if (this.isPresent[(at / arity) | 0]) data[rows.length++] = table.data[at]!;
      this.seen = rows.length;
      rows.revision++;
      rows.dropIndexes();
      if (table.count > this.count * 2) this.dropIndexes();
    } else if (this.completeLength !== rows.length) {
      rows.dropIndexes();
      if (!table) removeManyCopies(rows);
    }
    this.completeLength = rows.length;
    return rows;
  }

  dropIndexes(): void {
    this.rows.dropIndexes();
    this.table = undefined;
    this.isPresent = new Int32Array(16);
    this.indexes = [];
    this.count = this.seen = this.completeLength = 0;
  }

  private idOf(row: readonly number[]): number {
    const table = this.catchUp();
    row.forEach((value, column) => table.at(column, value));
    return table.find();
  }

  private catchUp(): KeyTable {
    const { data, arity, length, memory } = this.rows;
    const table = (this.table ??= new KeyTable(memory, arity));
    for (; this.seen < length; this.seen += arity) {
      const id = table.addFrom(data, this.seen, this.columns);
      if (id >= this.isPresent.length) this.isPresent = memory.grow(this.isPresent, id + 1);
      this.count += 1 - this.isPresent[id]!;
      this.isPresent[id] = 1;
    }
    return table;
  }
}
