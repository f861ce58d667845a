import type { Store } from "./store.js";

export { compareSymbols } from "./symbols.js";

export type NumberType = "u32" | "i32" | "f64";
export type ColumnType = NumberType | "string";
export type Extreme = "min" | "max";

/** Gives a stored value a cost, which is lower the better the value is. */
export function costFunction(
  store: Store,
  best: Extreme,
  type: NumberType,
): (stored: number) => number {
  const sign = best === "min" ? 1 : -1;
  if (type === "f64") return (stored) => sign * store.floats.value(stored);
  return type === "u32" ? (stored) => sign * (stored >>> 0) : (stored) => sign * stored;
}
