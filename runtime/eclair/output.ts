import type { Columns } from "../datalog/columns.js";
import type { Rows } from "../datalog/rows.js";
import { ValueError } from "../errors.js";
import type { Schema, Value } from "./schema.js";

/** The API of an output, over rows that a subclass knows how to find. */
export abstract class OutputView {
  constructor(readonly schema: Schema) {}

  abstract [Symbol.iterator](): Iterator<Value[]>;

  /** The rows whose `columns` have the stored values in `key`. */
  protected abstract matching(columns: Columns, key: readonly number[]): Value[][];

  has(...row: unknown[]): boolean {
    return this.matching([...row.keys()], this.schema.find(row)).length > 0;
  }

  where(pattern: object): Value[][] {
    const schema: Schema = this.schema;
    const wanted: number[] = [];
    for (const [field, value] of Object.entries(pattern)) {
      // In an object, `undefined` is more likely a slip than a wish to match every row.
      if (value === undefined && Array.isArray(pattern)) continue;
      const column = schema.columns.findIndex(({ name }, i) => name === field || `${i}` === field);
      if (column < 0) throw new ValueError(`${schema.name} has no column ${field}`);
      schema.check(column, value);
      wanted[column] = schema.codecs[column]!.find(value);
    }
    return wanted.length === 0
      ? this.toArray()
      : this.matching(Object.keys(wanted).map(Number), wanted.flat());
  }

  toArray(): Value[][] {
    return [...this];
  }

  toObjects(): Record<string, Value>[] {
    const { columns } = this.schema;
    return Array.from(this, (row) =>
      Object.fromEntries(row.map((value, column) => [columns[column]!.name ?? column, value])),
    );
  }
}

/** The rows that the last finished run derived for one relation. */
export class Output extends OutputView {
  constructor(
    schema: Schema,
    public rows: Rows,
  ) {
    super(schema);
  }

  get size(): number {
    return this.rows.count;
  }

  *[Symbol.iterator](): Iterator<Value[]> {
    const { data, arity, length } = this.rows;
    for (let at = 0; at < length; at += arity) yield this.schema.decodeRow(data, at);
  }

  protected matching(columns: Columns, key: readonly number[]): Value[][] {
    const index = this.rows.indexBy(columns);
    const group = index.findTuple(key);
    const found: Value[][] = [];
    for (let at = index.start(group); at < index.end(group); at += index.width) {
      let next = at;
      found.push(
        this.schema.codecs.map((codec, column) =>
          codec.decode(key[columns.indexOf(column)] ?? index.values[next++]!),
        ),
      );
    }
    return found;
  }
}
