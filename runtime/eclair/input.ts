import { otherColumns } from "../datalog/columns.js";
import { KeyTable } from "../datalog/key-table.js";
import { PackedSets } from "../datalog/packed-sets.js";
import type { Rows } from "../datalog/rows.js";
import { ValueError } from "../errors.js";
import { encode, type Schema } from "./schema.js";

/** Duplicates never change a result, so they are removed only when they would slow the joins. */
const TOLERATED_COPIES = 1.25;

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
    const schema: Schema = this.schema;
    schema.checkRow(row);
    const deleted = (this.deleted ??= new KeyTable(rows.memory, rows.arity));
    for (let i = 0; i < rows.arity; i++) deleted.at(i, schema.find(row[i]!));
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
      this.retain((at) => {
        const id = deleted.pick(rows.data, at, columns).find();
        return id < 0 || at >= this.deletedBefore[id]!;
      });
      this.deleted = undefined;
    }
    if (rows.sample().groupSize(columns) > TOLERATED_COPIES) {
      const sets = new PackedSets(rows.memory, columns);
      this.retain((at) => sets.addRow(rows.data, at));
      rows.dropIndexes();
      rows.sets.push(sets);
    }
    this.settledLength = rows.length;
  }

  private retain(keeps: (offset: number) => boolean): void {
    const { data, arity, length } = this.rows;
    let to = 0;
    for (let at = 0; at < length; at += arity) {
      if (keeps(at)) for (let i = 0; i < arity; i++) data[to++] = data[at + i]!;
    }
    this.rows.length = to;
  }

  private append(row: unknown): void {
    const { rows } = this;
    const schema: Schema = this.schema;
    schema.checkRow(row);
    const data = rows.reserve(rows.arity);
    for (let i = 0; i < rows.arity; i++) data[rows.length + i] = encode(schema.symbols, row[i]!);
    rows.length += rows.arity;
  }

  private appendFlat(values: Uint32Array): void {
    const { rows, schema } = this;
    if (values.length % rows.arity !== 0) {
      throw new ValueError(
        `${schema.name}: ${values.length} values do not make rows of ${rows.arity}`,
      );
    }
    if (values.length > 0)
      schema.columns.forEach((_, column) => schema.check(column, values[column]));
    rows.reserve(values.length).set(values, rows.length);
    rows.length += values.length;
  }
}
