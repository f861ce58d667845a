import { compareText } from "../text.js";
import type { AnyValue, Codec, ColumnType } from "./codec.js";
import type { GroupedIndex } from "./grouped-index.js";
import type { Memory } from "./memory.js";
import type { Extreme } from "./order.js";
import type { Rows } from "./rows.js";

type Bound = Exclude<AnyValue, null>;

/** Each lives as long as the index that it was made from. */
const made = /* @__PURE__ */ new WeakMap<GroupedIndex, Map<string, ComparedGroups>>();

/** Like `sortedGroups`, for the types whose values no double can stand for, such as strings. */
export function comparedGroups(
  { memory }: Rows,
  index: GroupedIndex,
  position: number,
  type: ColumnType,
  first: Extreme,
): ComparedGroups {
  const known = made.get(index) ?? made.set(index, new Map()).get(index)!;
  const name = `${position} ${first}`;
  const codec = memory.store.codecs[type]!;
  if (!known.has(name)) known.set(name, new ComparedGroups(memory, index, position, codec, first));
  return known.get(name)!;
}

class ComparedGroups {
  /** Has each group in the same place as the index's own values. */
  readonly values: Int32Array;
  private readonly sign: number;

  constructor(
    memory: Memory,
    private readonly index: GroupedIndex,
    private readonly position: number,
    private readonly codec: Codec,
    first: Extreme,
  ) {
    const { values: unsorted, width } = index;
    const values = (this.values = memory.allocate(unsorted.length));
    const sign = (this.sign = first === "min" ? 1 : -1);
    const offsets = memory.allocate(unsorted.length / width).map((_, row) => row * width);
    const compare = (a: number, b: number): number => {
      memory.store.watched?.tick();
      return sign * codec.compare(unsorted[a + position]!, unsorted[b + position]!);
    };
    for (let group = index.next(); group >= 0; group = index.next(group))
      offsets.subarray(index.start(group) / width, index.end(group) / width).sort(compare);
    offsets.forEach((from, row) => {
      for (let i = 0; i < width; i++) values[row * width + i] = unsorted[from + i]!;
    });
  }

  /** Where a group's rows reach `bound`. As a prefix, it equals every string that starts with it. */
  from(group: number, bound: Bound, isPrefix = false): number {
    return this.search(group, bound, isPrefix, false);
  }

  /** Where they have passed it. */
  until(group: number, bound: Bound, isPrefix = false): number {
    return this.search(group, bound, isPrefix, true);
  }

  private search(group: number, bound: Bound, isPrefix: boolean, skipsEqual: boolean): number {
    const { index, values, position, codec } = this;
    const { width } = index;
    let start = index.start(group);
    for (let count = (index.end(group) - start) / width; count > 0;) {
      const half = count >>> 1;
      const found = codec.decode(values[start + half * width + position]!)!;
      const order = this.sign * compareToBound(found, bound, isPrefix);
      if (order < 0 || (skipsEqual && order === 0)) {
        start += (half + 1) * width;
        count -= half + 1;
      } else {
        count = half;
      }
    }
    return start;
  }
}

function compareToBound(value: Bound, bound: Bound, isPrefix: boolean): number {
  if (typeof value !== "string" || typeof bound !== "string")
    return value < bound ? -1 : Number(value > bound);
  return isPrefix && value.startsWith(bound) ? 0 : compareText(value, bound);
}
