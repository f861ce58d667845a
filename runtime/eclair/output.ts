import { otherColumns } from "../datalog/columns.js";
import type { Rows } from "../datalog/rows.js";
import { ValueError } from "../errors.js";
import type { Schema, Value } from "./schema.js";

/** The rows that the last finished run derived for one relation. */
export class Output {
  constructor(
    readonly schema: Schema,
    public rows: Rows,
  ) {}

  get size(): number {
    return this.rows.count;
  }

  has(...row: unknown[]): boolean {
    const schema: Schema = this.schema;
    schema.checkRow(row);
    const sets = this.rows.setsOf(otherColumns(row.length, []));
    const last = row.length - 1;
    for (let column = 0; column < last; column++) sets.keys.at(column, schema.find(row[column]!));
    return sets.has(last === 0 ? 0 : sets.keys.find(), schema.find(row[last]!));
  }

  where(pattern: object): Value[][] {
    const wanted = this.byColumn(pattern);
    const columns = wanted.flatMap((_, column) => [column]);
    if (columns.length === 0) return this.toArray();
    const { schema } = this;
    const index = this.rows.indexBy(columns);
    const group = index.findTuple(columns.map((column) => schema.find(wanted[column]!)));
    const found: Value[][] = [];
    for (let at = index.start(group); at < index.end(group); at += index.width) {
      let next = at;
      found.push(
        schema.columns.map(
          (_, column) => wanted[column] ?? schema.decode(column, index.values[next++]!),
        ),
      );
    }
    return found;
  }

  *[Symbol.iterator](): Iterator<Value[]> {
    const { schema } = this;
    const { data, arity, length } = this.rows;
    for (let at = 0; at < length; at += arity) {
      const row = new Array<Value>(arity);
      for (let column = 0; column < arity; column++) {
        row[column] = schema.decode(column, data[at + column]!);
      }
      yield row;
    }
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

  /** The pattern as a sparse row. */
  private byColumn(pattern: object): Value[] {
    const schema: Schema = this.schema;
    const wanted: Value[] = [];
    for (const [field, value] of Object.entries(pattern)) {
      // In an object, `undefined` is more likely a slip than a wish to match every row.
      if (value === undefined && Array.isArray(pattern)) continue;
      const column = schema.columns.findIndex(({ name }, i) => name === field || `${i}` === field);
      if (column < 0) throw new ValueError(`${schema.name} has no column ${field}`);
      schema.check(column, value);
      wanted[column] = value;
    }
    return wanted;
  }
}
