import { Heap } from "./heap.js";
import type { NumberType } from "./order.js";
import { Relation } from "./relation.js";
import { Rows } from "./rows.js";
import type { Store } from "./store.js";

const ABSENT = 0;
const QUEUED = 1;
const RELEASED = 2;

/**
 * A relation that keeps only the best last column for each key. Rules see the best queued values
 * first, as in Dijkstra's algorithm, so most keys are seen once. They may also still see a value
 * that has been bettered, which is harmless as the compiler allows only monotonic uses.
 */
export class BestRelation extends Relation {
  /** A state and a value for each key. */
  private entries: Int32Array = new Int32Array(16);
  private readonly queue: Heap;
  private readonly costOf: (stored: number) => number;
  /** Once a released value is bettered, best-first could take exponential time, and rounds cannot. */
  private isBestFirst = true;

  constructor(store: Store, name: string, arity: number, best: "min" | "max", type: NumberType) {
    super(store, name, arity);
    this.queue = new Heap(this.rows.memory);
    this.costOf = costFunction(store, best, type);
  }

  override get added(): number {
    return Math.max(this.count, this.keys.count);
  }

  override add(key: number, value: number): void {
    if (key * 2 >= this.entries.length)
      this.entries = this.rows.memory.grow(this.entries, key * 2 + 2);
    const { entries } = this;
    const state = entries[key * 2]!;
    const cost = this.costOf(value);
    if (state !== ABSENT && cost >= this.costOf(entries[key * 2 + 1]!)) return;
    if (state === ABSENT) this.members.reserve(key);
    if (state === RELEASED) this.isBestFirst = false;
    entries[key * 2] = QUEUED;
    entries[key * 2 + 1] = value;
    this.queue.push(key, cost);
  }

  override advance(): boolean {
    const { queue, entries } = this;
    let releasedCost = Infinity;
    while (queue.size > 0 && !(this.isBestFirst && queue.leastCost > releasedCost)) {
      const cost = queue.leastCost;
      const key = queue.pop();
      if (entries[key * 2] !== QUEUED) continue;
      entries[key * 2] = RELEASED;
      releasedCost = cost;
      super.add(key, entries[key * 2 + 1]!);
    }
    return super.advance();
  }

  override finish(): Rows {
    const { entries, keys } = this;
    const { width } = keys;
    const best = new Rows(this.rows.store, this.name, width + 1);
    const count = width === 0 ? Number(entries[0] !== ABSENT) : keys.count;
    const data = best.reserve(count * best.arity);
    for (let key = 0; key < count; key++) {
      for (let i = 0; i < width; i++) data[best.length++] = keys.data[key * width + i]!;
      data[best.length++] = entries[key * 2 + 1]!;
    }
    return best;
  }
}

/** Gives a stored value a cost, which is lower the better the value is. */
function costFunction(
  store: Store,
  best: "min" | "max",
  type: NumberType,
): (stored: number) => number {
  const sign = best === "min" ? 1 : -1;
  if (type === "f64") return (stored) => sign * store.floats.value(stored);
  return type === "u32" ? (stored) => sign * (stored >>> 0) : (stored) => sign * stored;
}
