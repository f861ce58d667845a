// For `u32`, `i32` and `f64`, and the two that take a `bool`.
import { Range } from "./range.js";

export function numberAbs(x: number): number {
  return Math.abs(x);
}

export function numberMin(a: number, b: number): number {
  return a < b ? a : b;
}

export function numberMax(a: number, b: number): number {
  return a > b ? a : b;
}

export function boolMin(a: boolean, b: boolean): boolean {
  return a && b;
}

export function boolMax(a: boolean, b: boolean): boolean {
  return a || b;
}

export function numberFloor(x: number): number {
  return Math.floor(x);
}

export function numberCeil(x: number): number {
  return Math.ceil(x);
}

/** `Math.round` alone would take -2.5 to -2. */
export function numberRound(x: number): number {
  return x < 0 ? -Math.round(-x) : Math.round(x);
}

export function numberSqrt(x: number): number | null {
  return x < 0 ? null : Math.sqrt(x);
}

export function numberLog(x: number): number | null {
  return x < 0 ? null : Math.log(x);
}

export function numberExp(x: number): number {
  return Math.exp(x);
}

export function numberPow(x: number, y: number): number | null {
  // Adding zero turns -0, which arithmetic can leave behind, into 0. Their negative powers differ.
  const power = (x + 0) ** y;
  return Number.isNaN(power) ? null : power;
}

/** Right in its low 32 bits, which a double would lose. */
export function integerPow(x: number, y: number): number | null {
  if (y < 0) return null;
  let power = 1;
  for (let square = x, rest = y; rest > 0; rest >>>= 1, square = Math.imul(square, square))
    if (rest & 1) power = Math.imul(power, square);
  return power;
}

export function numberAnd(a: number, b: number): number {
  return a & b;
}

export function numberOr(a: number, b: number): number {
  return a | b;
}

export function numberXor(a: number, b: number): number {
  return a ^ b;
}

// JavaScript's own shifts look only at the low five bits of `n`.

export function numberShiftLeft(a: number, n: number): number {
  return n < 32 ? a << n : 0;
}

export function numberShiftRight(a: number, n: number): number {
  if (a < 0) return a >> Math.min(n, 31);
  return n < 32 ? a >>> n : 0;
}

export function numberRange(from: number, to: number): Range<number> {
  return new Range(from, to);
}
