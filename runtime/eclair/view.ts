import type { Columns } from "../datalog/columns.js";
import { ValueError } from "../errors.js";
import type { Reader, Schema, Value } from "./schema.js";

/** Stored rows, end to end. */
export interface Stored {
  readonly data: ArrayLike<number>;
  readonly length: number;
}

/** How an application reads a relation, be it an input or an output. */
export abstract class View {
  constructor(readonly schema: Schema) {}

  abstract get size(): number;

  /** Every row, once. */
  protected abstract all(): Stored;

  /** The rows whose `columns` have the stored values in `key`. */
  protected abstract matching(columns: Columns, key: readonly number[]): number[];

  [Symbol.iterator](): Iterator<Value[]> {
    return this.toArray().values();
  }

  has(...args: unknown[]): boolean {
    return this.holds(this.schema.find(args));
  }

  where(pattern: object): Value[][] {
    return this.read(this.selected(pattern), this.schema.decodeRow);
  }

  select(pattern: object): object[] {
    return this.read(this.selected(pattern), this.schema.decodeObject);
  }

  toArray(): Value[][] {
    return this.where([]);
  }

  toObjects(): object[] {
    return this.select([]);
  }

  toJSON(): unknown[][] {
    const { codecs } = this.schema;
    return this.toArray().map((row) => row.map((value, i) => codecs[i]!.toJson?.(value) ?? value));
  }

  /** What `console.log` shows in Node, Deno and Bun. */
  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return this.schema.isNamed ? this.toObjects() : this.toArray();
  }

  protected holds(row: readonly number[]): boolean {
    return this.matching([...row.keys()], row).length > 0;
  }

  protected selected(pattern: object): Stored {
    const { schema } = this;
    const wanted: number[] = [];
    for (const [field, value] of Object.entries(pattern)) {
      // In an object, `undefined` is more likely a slip than a wish to match every row.
      if (value === undefined && Array.isArray(pattern)) continue;
      const column = schema.columns.findIndex(({ name }, i) => name === field || `${i}` === field);
      if (column < 0) throw new ValueError(`${schema.name} has no column ${field}`);
      wanted[column] = schema.codecs[column]!.find(schema.checked(column, value));
    }
    if (wanted.length === 0) return this.all();
    const data = this.matching(Object.keys(wanted).map(Number), wanted.flat());
    return { data, length: data.length };
  }

  private read<Row>({ data, length }: Stored, rowAt: Reader<Row>): Row[] {
    const arity = this.schema.columns.length;
    const rows = new Array<Row>(length / arity);
    for (let i = 0; i < rows.length; i++) rows[i] = rowAt(data, i * arity);
    return rows;
  }
}
