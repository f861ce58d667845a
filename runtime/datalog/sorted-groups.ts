import type { ColumnType } from "./codec.js";
import type { GroupedIndex } from "./grouped-index.js";
import { Heap } from "./heap.js";
import type { Memory } from "./memory.js";
import { costFunction, type Extreme } from "./order.js";
import type { Rows } from "./rows.js";

/** Each lives as long as the index that it was made from. */
const made = /* @__PURE__ */ new WeakMap<GroupedIndex, Map<string, SortedGroups>>();

/** The groups of an index on `rows`, sorted by the item at `position` with the `first` extreme first. */
export function sortedGroups(
  { memory }: Rows,
  index: GroupedIndex,
  position: number,
  type: ColumnType,
  first: Extreme,
): SortedGroups {
  const known = made.get(index) ?? made.set(index, new Map()).get(index)!;
  const name = `${position} ${type} ${first}`;
  if (!known.has(name)) known.set(name, new SortedGroups(memory, index, position, type, first));
  return known.get(name)!;
}

class SortedGroups {
  /** Has each group in the same place as the index's own values. */
  readonly values: Int32Array;
  private readonly costOf: (stored: number) => number;
  private readonly sign: number;

  constructor(
    memory: Memory,
    private readonly index: GroupedIndex,
    private readonly position: number,
    type: ColumnType,
    first: Extreme,
  ) {
    const { values: unsorted, width } = index;
    const values = (this.values = memory.allocate(unsorted.length));
    const heap = new Heap(memory);
    this.costOf = costFunction(memory.store, first, type);
    this.sign = first === "min" ? 1 : -1;
    for (let group = index.next(); group >= 0; group = index.next(group)) {
      for (let at = index.start(group), end = index.end(group); at < end; at += width) {
        memory.store.watched?.tick();
        heap.push(at, this.costOf(unsorted[at + position]!));
      }
      for (let to = index.start(group); heap.size > 0; to += width) {
        memory.store.watched?.tick();
        const from = heap.pop();
        for (let i = 0; i < width; i++) values[to + i] = unsorted[from + i]!;
      }
    }
  }

  /** Where a group's rows reach `bound`. */
  from(group: number, bound: number): number {
    return this.search(group, bound * this.sign, false);
  }

  /** Where they have passed it. */
  until(group: number, bound: number): number {
    return this.search(group, bound * this.sign, true);
  }

  private search(group: number, cost: number, skipsEqual: boolean): number {
    const { index, values, position } = this;
    const { width } = index;
    let start = index.start(group);
    for (let count = (index.end(group) - start) / width; count > 0;) {
      const half = count >>> 1;
      const found = this.costOf(values[start + half * width + position]!);
      if (found < cost || (skipsEqual && found === cost)) {
        start += (half + 1) * width;
        count -= half + 1;
      } else {
        count = half;
      }
    }
    return start;
  }
}
