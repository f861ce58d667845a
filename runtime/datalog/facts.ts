import type { AnyValue, ColumnType } from "./codec.js";
import { Rows } from "./rows.js";
import type { Store } from "./store.js";

/** Facts as they are written in a program. */
type FactTable<Value = number | string> = readonly (readonly Value[])[];

/** For 32-bit integers and strings. Only modules of the first release give `floatColumns`. */
export function factRows(
  store: Store,
  name: string,
  arity: number,
  tableOrJson: FactTable | string,
  floatColumns: readonly number[] = [],
): Rows {
  const facts =
    typeof tableOrJson === "string" ? (JSON.parse(tableOrJson) as FactTable) : tableOrJson;
  const rows = new Rows(store, name, arity);
  const data = rows.reserve(facts.length * arity);
  for (const fact of facts) {
    fact.forEach((value, column) => {
      if (typeof value === "string") data[rows.length++] = store.symbols.intern(value);
      else data[rows.length++] = floatColumns.includes(column) ? store.floats.intern(value) : value;
    });
  }
  return rows;
}

/** For values of any type. */
export function encodedRows(
  store: Store,
  name: string,
  types: readonly ColumnType[],
  tableOrJson: FactTable<AnyValue> | string,
): Rows {
  const facts =
    typeof tableOrJson === "string" ? (JSON.parse(tableOrJson) as FactTable) : tableOrJson;
  const rows = new Rows(store, name, types.length);
  const data = rows.reserve(facts.length * types.length);
  for (const fact of facts)
    fact.forEach((value, at) => (data[rows.length++] = store.codecs[types[at]!]!.encode(value)));
  return rows;
}
