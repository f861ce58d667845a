// For `i64` and `u64`, whose values are bigints.
import { Range } from "./range.js";

export function wrapI64(x: bigint): bigint {
  return BigInt.asIntN(64, x);
}

export function wrapU64(x: bigint): bigint {
  return BigInt.asUintN(64, x);
}

// A comparison rejects a zero divisor, or a number that is not finite, so any result will do there.

export function longDivide(a: bigint, b: bigint): bigint {
  return b === 0n ? 0n : a / b;
}

export function longRemainder(a: bigint, b: bigint): bigint {
  return b === 0n ? 0n : a % b;
}

export function longFromNumber(x: number): bigint {
  return Number.isFinite(x) ? BigInt(Math.trunc(x)) : 0n;
}

export function longToNumber(x: bigint): number {
  return Number(x);
}

export function longItself(x: bigint): bigint {
  return x;
}

export function longAbs(x: bigint): bigint {
  return x < 0n ? -x : x;
}

export function longMin(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function longMax(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

/** Wraps at each step, as the whole power could have billions of digits. */
export function longPow(x: bigint, y: bigint): bigint | null {
  if (y < 0n) return null;
  let power = 1n;
  for (let square = x, rest = y; rest > 0n; rest >>= 1n, square = wrapU64(square * square))
    if (rest & 1n) power = wrapU64(power * square);
  return power;
}

export function longAnd(a: bigint, b: bigint): bigint {
  return a & b;
}

export function longOr(a: bigint, b: bigint): bigint {
  return a | b;
}

export function longXor(a: bigint, b: bigint): bigint {
  return a ^ b;
}

export function longShiftLeft(a: bigint, n: number): bigint {
  return a << shiftBy(n);
}

export function longShiftRight(a: bigint, n: number): bigint {
  return a >> shiftBy(n);
}

export function longRange(from: bigint, to: bigint): Range<bigint> {
  return new Range(from, to);
}

/** Past 64 places nothing more changes. */
function shiftBy(places: number): bigint {
  return BigInt(Math.max(Math.min(places, 64), 0));
}
