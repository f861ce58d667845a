// Exact 64-bit arithmetic. Each operation is a short path on numbers, which the engine inlines,
// and a call to a slower one for when an operand or the result is too large for that.
import { EclexiaError, panic } from "./errors.js";

/**
 * A number if it is a safe integer, and never -0; otherwise a bigint. Each value has one form,
 * so `===`, `<` and the keys of a Map need no help.
 */
export type Int = number | bigint;

const { isSafeInteger } = Number;

/** The Int with the low 64 bits of `value`. */
export function wrapped(value: bigint): Int {
  const exact = BigInt.asIntN(64, value);
  return exact >= -9007199254740991n && exact <= 9007199254740991n ? Number(exact) : exact;
}

// The engine drops a test for 32 bits while it has seen nothing wider. Sums outgrow that too often
// for such a test to pay.

export function addInt(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (sum <= 9007199254740991 && sum >= -9007199254740991) return sum;
  }
  return addWide(a, b);
}

export function addWide(a: Int, b: Int): Int {
  return wrapped(BigInt(a) + BigInt(b));
}

export function subInt(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number") {
    const difference = a - b;
    if ((difference | 0) === difference || isSafeInteger(difference)) return difference;
  }
  return subWide(a, b);
}

function subWide(a: Int, b: Int): Int {
  return wrapped(BigInt(a) - BigInt(b));
}

// From here on, adding 0 turns -0 into 0.

export function mulInt(a: Int, b: Int): Int {
  if (typeof a === "number" && typeof b === "number") {
    const product = a * b + 0;
    if ((product | 0) === product || isSafeInteger(product)) return product;
  }
  return mulWide(a, b);
}

export function mulWide(a: Int, b: Int): Int {
  return wrapped(BigInt(a) * BigInt(b));
}

export function divInt(a: Int, b: Int, site: string): Int {
  // The quotient of two safe integers is never rounded as far as the next integer.
  if (typeof a === "number" && typeof b === "number" && b !== 0) return Math.trunc(a / b) + 0;
  return divWide(a, b, site);
}

function divWide(a: Int, b: Int, site: string): Int {
  return wrapped(BigInt(a) / divisor(a, b, site));
}

export function remInt(a: Int, b: number, site: string): number;
export function remInt(a: Int, b: Int, site: string): Int;
export function remInt(a: Int, b: Int, site: string): Int {
  if (typeof a === "number" && typeof b === "number" && b !== 0) return (a % b) + 0;
  return remWide(a, b, site);
}

function remWide(a: Int, b: Int, site: string): Int {
  return wrapped(BigInt(a) % divisor(a, b, site));
}

/** `(a * b + c) % m`, which in a hash or a random generator passes through a wide value. */
export function mulAddRem(a: Int, b: Int, c: Int, m: number, site: string): number;
export function mulAddRem(a: Int, b: Int, c: Int, m: Int, site: string): Int;
export function mulAddRem(a: Int, b: Int, c: Int, m: Int, site: string): Int {
  if (typeof a === "number" && typeof b === "number" && typeof c === "number") {
    const isExact = isSafeInteger(a * b) && isSafeInteger(a * b + c);
    if (isExact && typeof m === "number" && m !== 0) return ((a * b + c) % m) + 0;
  }
  return remWide(BigInt.asIntN(64, BigInt(a) * BigInt(b) + BigInt(c)), m, site);
}

function divisor(a: Int, b: Int, site: string): bigint {
  if (b === 0) throw new EclexiaError("DivisionByZero", `cannot divide ${a} by zero`, site);
  return BigInt(b);
}

export function negInt(a: Int): Int {
  return typeof a === "number" ? 0 - a : wrapped(-a);
}

export function absInt(a: Int): Int {
  return a < 0 ? negInt(a) : a;
}

export function minInt(a: Int, b: Int): Int {
  return b < a ? b : a;
}

export function maxInt(a: Int, b: Int): Int {
  return b > a ? b : a;
}

export function powInt(base: Int, exponent: Int, site: string): Int {
  if (exponent < 0) throw panic(`cannot raise an Int to the negative power ${exponent}`, site);
  let power: Int = 1;
  for (let square = base, rest = exponent; rest > 0; rest = shrInt(rest, 1)) {
    if (andInt(rest, 1) === 1) power = mulInt(power, square);
    if (rest > 1) square = mulInt(square, square);
  }
  return power;
}

const WORD = 2 ** 32;

/** The bits of a safe integer above the 32 that JavaScript's operators see. */
function high(a: number): number {
  return Math.floor(a / WORD);
}

function fromWords(upper: number, lower: number): Int {
  const value = upper * WORD + (lower >>> 0);
  // Two safe integers can combine to -2^53, which is exact but not safe.
  return isSafeInteger(value) ? value : BigInt(value);
}

export function andInt(a: Int, b: Int): Int {
  if (typeof a !== "number" || typeof b !== "number") return wrapped(BigInt(a) & BigInt(b));
  return (a | 0) === a && (b | 0) === b ? a & b : fromWords(high(a) & high(b), a & b);
}

export function orInt(a: Int, b: Int): Int {
  if (typeof a !== "number" || typeof b !== "number") return wrapped(BigInt(a) | BigInt(b));
  return (a | 0) === a && (b | 0) === b ? a | b : fromWords(high(a) | high(b), a | b);
}

export function xorInt(a: Int, b: Int): Int {
  if (typeof a !== "number" || typeof b !== "number") return wrapped(BigInt(a) ^ BigInt(b));
  return (a | 0) === a && (b | 0) === b ? a ^ b : fromWords(high(a) ^ high(b), a ^ b);
}

function lowSixBits(count: Int): number {
  return typeof count === "number" ? count & 63 : Number(count & 63n);
}

function twoTo(bits: number): number {
  return bits < 32 ? (1 << bits) >>> 0 : ((1 << bits) >>> 0) * WORD;
}

export function shlInt(a: Int, count: Int): Int {
  const bits = lowSixBits(count);
  if (typeof a === "number" && isSafeInteger(a * twoTo(bits))) return a * twoTo(bits);
  return wrapped(BigInt(a) << BigInt(bits));
}

export function shrInt(a: Int, count: Int): Int {
  const bits = lowSixBits(count);
  if (typeof a !== "number") return wrapped(a >> BigInt(bits));
  return (a | 0) === a && bits < 32 ? a >> bits : Math.floor(a / twoTo(bits));
}

/** Truncates and saturates. NaN gives 0. */
export function floatToInt(value: number): Int {
  const whole = Math.trunc(value) + 0;
  if (isSafeInteger(whole)) return whole;
  if (Number.isNaN(whole)) return 0;
  if (whole >= 2 ** 63) return 9223372036854775807n;
  return whole <= -(2 ** 63) ? -9223372036854775808n : BigInt(whole);
}
