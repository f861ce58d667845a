import type { ColumnType } from "./codec.js";
import type { Store } from "./store.js";

export { compareSymbols } from "./symbols.js";

export type Extreme = "min" | "max";

/**
 * Gives a stored value a cost, which is lower the better the value is. For a 64-bit integer it is
 * only the nearest double. The commonest types are spelt out, so that the engine can inline them.
 */
export function costFunction(
  store: Store,
  best: Extreme,
  type: ColumnType,
): (stored: number) => number {
  const sign = best === "min" ? 1 : -1;
  if (type === "f64") return (stored) => sign * store.floats.value(stored);
  if (type === "u32") return (stored) => sign * (stored >>> 0);
  if (type === "i32") return (stored) => sign * stored;
  const { decode } = store.codecs[type]!;
  return (stored) => sign * Number(decode(stored));
}
