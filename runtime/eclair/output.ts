import type { Columns } from "../datalog/columns.js";
import type { GroupedIndex } from "../datalog/grouped-index.js";
import type { Rows } from "../datalog/rows.js";
import type { Schema, Value } from "./schema.js";
import { View } from "./view.js";

/** The rows that the last finished run derived for one relation. */
export class Output extends View {
  constructor(
    schema: Schema,
    public rows: Rows,
  ) {
    super(schema);
  }

  get size(): number {
    return this.rows.count;
  }

  /** Makes one row at a time, as there may be more than fit in memory as arrays. */
  override *[Symbol.iterator](): Iterator<Value[]> {
    const { data, arity, length } = this.rows;
    for (let at = 0; at < length; at += arity) yield this.schema.decodeRow(data, at);
  }

  protected all(): Rows {
    return this.rows;
  }

  protected matching(columns: Columns, key: readonly number[]): number[] {
    const { rows } = this;
    return rows.matching?.(columns, key) ?? groupIn(rows.indexBy(columns), key, rows.arity);
  }
}

type Index = Pick<GroupedIndex, "columns" | "values" | "width" | "findTuple" | "start" | "end">;

/** The rows that an index has for a key, end to end, with the key's columns put back. */
export function groupIn(index: Index, key: readonly number[], arity: number): number[] {
  const group = index.findTuple(key);
  const found: number[] = [];
  for (let at = index.start(group); at < index.end(group); at += index.width) {
    for (let column = 0, next = at; column < arity; column++) {
      const position = index.columns.indexOf(column);
      found.push(position < 0 ? index.values[next++]! : key[position]!);
    }
  }
  return found;
}
