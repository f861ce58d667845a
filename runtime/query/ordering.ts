import type { Codec } from "../datalog/codec.js";
import type { Meter } from "../datalog/meter.js";
import type { Tuples } from "./tuples.js";

/** A result column, and whether its greatest value comes first. */
export type SortKey = readonly [column: number, descending?: boolean];

/**
 * The first `limit` answers, in order. Only those that could still be among them are kept and sorted:
 * once `limit` are known, an answer that comes after the last of those costs one comparison.
 */
export function firstInOrder(
  answers: Tuples,
  codecs: readonly Codec[],
  order: readonly SortKey[],
  limit: number,
  meter: Meter,
): number[] {
  const keys = [...order, ...codecs.map((_, column): SortKey => [column])];
  const compare = (a: number, b: number): number => {
    meter.watched?.tick();
    for (let i = 0; i < keys.length; i++) {
      const column = keys[i]![0];
      const left = answers.value(a, column + 1);
      const right = answers.value(b, column + 1);
      if (left !== right) return codecs[column]!.compare(left, right) * (keys[i]![1] ? -1 : 1);
    }
    return 0;
  };
  const kept: number[] = [];
  let last = -1;
  for (let answer = 0; answer < answers.count; answer++) {
    if (last >= 0 && compare(answer, last) > 0) continue;
    if (kept.push(answer) < limit * 2 + 16) continue;
    kept.sort(compare).length = limit;
    last = kept[limit - 1]!;
  }
  return kept.sort(compare).slice(0, limit);
}
