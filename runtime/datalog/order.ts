import { compareUnits } from "../text.js";
import type { Store } from "./store.js";
import type { Symbols } from "./symbols.js";

export type NumberType = "u32" | "i32" | "f64";
export type ColumnType = NumberType | "string";
export type Extreme = "min" | "max";

/** Negative, zero or positive as string `a` comes before, equals or follows `b` by code point. */
export function compareSymbols({ units, starts }: Symbols, a: number, b: number): number {
  const lengthA = starts[a + 1]! - starts[a]!;
  const lengthB = starts[b + 1]! - starts[b]!;
  for (let i = 0; i < lengthA && i < lengthB; i++) {
    const unitA = units[starts[a]! + i]!;
    const unitB = units[starts[b]! + i]!;
    if (unitA !== unitB) return compareUnits(unitA, unitB);
  }
  return lengthA - lengthB;
}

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
