// The Ints that are known to be small: literals, lengths and loop counters. They are plain numbers,
// and arithmetic on them needs no check while its result is known to be small too.
import type ts from "../../emit/typescript.cjs";

export type Range = readonly [least: number, greatest: number];

export const LENGTHS: Range = [0, 2 ** 32];

const ranges = new WeakMap<ts.Expression, Range>();

export function rangeOf(value: ts.Expression): Range | undefined {
  return ranges.get(value);
}

export function within<Value extends ts.Expression>(range: Range | undefined, value: Value): Value {
  if (range) ranges.set(value, range);
  return value;
}

export function inheritRange(name: ts.Identifier, value: ts.Expression): ts.Identifier {
  return within(rangeOf(value), name);
}

/** The range of the result, if JavaScript's own operator gives it exactly and never as -0. */
export function combinedRange(operator: string, a?: Range, b?: Range): Range | undefined {
  if (!a || !b) return undefined;
  const results: Record<string, Range | false> = {
    "+": [a[0] + b[0], a[1] + b[1]],
    "-": [a[0] - b[1], a[1] - b[0]],
    "*": a[0] >= 0 && b[0] >= 0 && [a[0] * b[0], a[1] * b[1]],
    "%": a[0] >= 0 && b[0] > 0 && [0, b[1] - 1],
  };
  const result = results[operator];
  return result && result.every(Number.isSafeInteger) ? result : undefined;
}

/** No loop lives to count 2^51 steps, so a counter that starts small stays so, whatever its end. */
export function counterRange(start?: Range, end?: Range): Range | undefined {
  if (!start || start[1] > 2 ** 51) return undefined;
  return [start[0], Math.max(start[1], Math.min(end?.[1] ?? Infinity, 2 ** 52))];
}
