import { Rows } from "./rows.js";
import type { Store } from "./store.js";

/** Facts as they are written in a program. */
type FactTable = readonly (readonly (number | string)[])[];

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
