import type { ColumnType } from "./codec.js";
import type { Memory } from "./memory.js";
import { compareSymbols, costFunction, type Extreme } from "./order.js";

/** How the stored values of a `min` or `max` column compare. */
export interface Preference {
  beats(stored: number, rival: number): boolean;
  /** Lower is better. It only sets the order of work, so it need not be exact. */
  cost(stored: number): number;
}

export function preferenceFor(
  memory: Memory,
  best: Extreme,
  type: ColumnType,
  valuesSoFar: () => Int32Array,
): Preference {
  if (type === "string") return new StringPreference(memory, best, valuesSoFar);
  const cost = costFunction(memory.store, best, type);
  const codec = memory.store.codecs[type];
  if (typeof codec?.decode(0) !== "bigint")
    return { cost, beats: (stored, rival) => cost(stored) < cost(rival) };
  const sign = best === "min" ? 1 : -1;
  return { cost, beats: (stored, rival) => sign * codec.compare(stored, rival) < 0 };
}

/**
 * A string's cost is its rank among the values that the recursion starts with, since most rules only
 * pass those on. Any other string costs 0, and so is passed on at once.
 */
class StringPreference implements Preference {
  private ranks?: Int32Array = undefined;

  constructor(
    private readonly memory: Memory,
    private readonly best: Extreme,
    private readonly valuesSoFar: () => Int32Array,
  ) {}

  beats(stored: number, rival: number): boolean {
    return stored !== rival && this.compare(stored, rival) < 0;
  }

  cost(stored: number): number {
    return (this.ranks ??= this.rank())[stored] ?? 0;
  }

  private compare(a: number, b: number): number {
    const order = compareSymbols(this.memory.store.symbols, a, b);
    return this.best === "min" ? order : -order;
  }

  private rank(): Int32Array {
    const { store } = this.memory;
    const ranks = this.memory.allocate(store.symbols.count);
    const distinct = this.valuesSoFar().filter((symbol) => ranks[symbol]!++ === 0);
    distinct.sort((a, b) => {
      store.watched?.tick();
      return this.compare(a, b);
    });
    distinct.forEach((symbol, place) => (ranks[symbol] = place + 1));
    return ranks;
  }
}
