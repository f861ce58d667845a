// The Ints that are known to be small. They are plain numbers, and arithmetic on them needs no
// check while its result is known to be small too.
import type { Expression } from "../tree.js";

export type Range = readonly [least: number, greatest: number];

export const LENGTHS: Range = [0, 2 ** 32];

export function isLength(node: Expression): boolean {
  if (node.kind === "intrinsic") return node.name === "len";
  return node.kind === "call" && node.callee.builtin === true && node.callee.name.endsWith("len");
}

/** No program lives to count this far in steps of one. */
export const LIFETIME = 2 ** 51;

export function safe(least: number, greatest: number): Range | undefined {
  return [least, greatest].every(Number.isSafeInteger) ? [least, greatest] : undefined;
}

export function union(ranges: readonly (Range | undefined)[]): Range | undefined {
  if (ranges.length === 0) return undefined;
  return ranges.reduce((a, b) => a && b && [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
}

/** The range of the result, if JavaScript's own arithmetic gives it exactly and never as -0. */
export function plainRange(operator: string, a?: Range, b?: Range): Range | undefined {
  if (!a || !b) return undefined;
  if (operator === "+") return safe(a[0] + b[0], a[1] + b[1]);
  if (operator === "-") return safe(a[0] - b[1], a[1] - b[0]);
  if (a[0] < 0 || b[0] < 0) return undefined;
  if (operator === "*") return safe(a[0] * b[0], a[1] * b[1]);
  if (b[0] === 0) return undefined;
  if (operator === "/") return [0, Math.trunc(a[1] / b[0])];
  return operator === "%" ? [0, b[1] - 1] : undefined;
}

/** Whatever is divided, the remainder is smaller than the divisor. */
export function remainderRange(divisor?: Range): Range | undefined {
  const size = divisor && Math.max(-divisor[0], divisor[1], 1) - 1;
  return size === undefined ? undefined : [0 - size, size];
}

export function counterRange(start?: Range, end?: Range): Range | undefined {
  if (!start || start[1] > LIFETIME) return undefined;
  return [start[0], Math.max(start[1], Math.min(end?.[1] ?? Infinity, start[1] + LIFETIME))];
}
