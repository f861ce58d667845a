import { otherColumns } from "../datalog/columns.js";
import { removeManyCopies } from "../datalog/distinct.js";
import { KeyTable } from "../datalog/key-table.js";
import type { Rows } from "../datalog/rows.js";
import { ValueError } from "../errors.js";
import type { Schema } from "./schema.js";

/** Supplied facts. Adding appends and deleting makes a note; `settle` tidies up before a run. */
export class Input {
  private deleted?: KeyTable;
  /** For each deleted row, the length of `rows` at the time: later copies were added again. */
  private deletedBefore: Int32Array = new Int32Array(16);
  /** The length of `rows` after `settle`, or -1 if rows have been removed since. */
  private settledLength = 0;

  constructor(
    readonly schema: Schema,
    readonly rows: Rows,
  ) {}

  add(...row: unknown[]): void {
    this.append(row);
  }

  addAll(facts: Iterable<unknown>): void {
    if (facts instanceof Uint32Array) return this.appendFlat(facts);
    if (typeof facts?.[Symbol.iterator] !== "function") {
      throw new ValueError(`${this.schema.name}: expected an iterable of rows`);
    }
    const before = this.rows.length;
    try {
      for (const row of facts) this.append(row);
    } catch (error) {
      this.rows.length = before;
      throw error;
    }
  }

  delete(...row: readonly unknown[]): void {
    const { rows } = this;
    const stored = this.schema.find(row);
    const deleted = (this.deleted ??= new KeyTable(rows.memory, rows.arity));
    stored.forEach((value, column) => deleted.at(column, value));
    const id = deleted.add();
    if (id >= this.deletedBefore.length) {
      this.deletedBefore = rows.memory.grow(this.deletedBefore, id + 1);
    }
    this.deletedBefore[id] = rows.length;
  }

  clear(): void {
    this.rows.free();
    this.deleted = undefined;
    this.settledLength = -1;
  }

  /** Makes `rows` hold exactly the current facts. */
  settle(): void {
    const { rows, deleted } = this;
    if (!deleted && rows.length === this.settledLength) return;
    rows.dropIndexes();
    const columns = otherColumns(rows.arity, []);
    if (deleted) {
      const { data, arity, length } = rows;
      let kept = 0;
      for (let at = 0; at < length; at += arity) {
        const id = deleted.pick(data, at, columns).find();
        if (id >= 0 && at < this.deletedBefore[id]!) continue;
        for (let i = 0; i < arity; i++) data[kept++] = data[at + i]!;
      }
      if (kept < length) rows.revision++;
      rows.length = kept;
      this.deleted = undefined;
    }
    removeManyCopies(rows);
    this.settledLength = rows.length;
  }

  private append(row: unknown): void {
    const { rows } = this;
    const schema: Schema = this.schema;
    schema.checkRow(row);
    const data = rows.reserve(rows.arity);
    for (let i = 0; i < rows.arity; i++) data[rows.length + i] = schema.codecs[i]!.encode(row[i]!);
    rows.length += rows.arity;
  }

  private appendFlat(values: Uint32Array): void {
    const { rows, schema } = this;
    if (values.length % rows.arity !== 0) {
      throw new ValueError(
        `${schema.name}: ${values.length} values do not make rows of ${rows.arity}`,
      );
    }
    if (schema.columns.some(({ type }) => type !== "u32")) {
      throw new ValueError(`${schema.name}: a Uint32Array needs all columns to be u32`);
    }
    rows.reserve(values.length).set(values, rows.length);
    rows.length += values.length;
  }
}
