// Each operation begins with the case of small integers, which the engine inlines.
import type { Machine } from "../machine.js";
import { type Integer, narrowed, numberOfText } from "../terms/numbers.js";
import { deref, Numeral, type Term } from "../terms/term.js";
import * as elementary from "./elementary.js";
import { doubleOf, integerOf, SMALLEST_NORMAL, writtenText } from "./operands.js";

const STEPS_PER_LARGE_INTEGER = 8;

type Result = Term | undefined;

interface Operation {
  /** For two safe integers. A result that is not a safe integer is worked out again by `exact`. */
  quick(left: number, right: number): number;
  exact(left: bigint, right: bigint): bigint | undefined;
  approximate(left: number, right: number): number;
}

const sum = (a: number, b: number): number => a + b;
const difference = (a: number, b: number): number => a - b;
const product = (a: number, b: number): number => a * b;

const ADD: Operation = { quick: sum, exact: (a, b) => a + b, approximate: sum };
const SUBTRACT: Operation = { quick: difference, exact: (a, b) => a - b, approximate: difference };
const MULTIPLY: Operation = { quick: product, exact: (a, b) => a * b, approximate: product };
const DIVIDE: Operation = {
  quick: (a, b) => (a - (a % b)) / b,
  exact: (a, b) => (b === 0n ? undefined : a / b),
  approximate: (a, b) => a / b,
};
const REMAINDER: Operation = {
  quick: (a, b) => a % b,
  exact: (a, b) => (b === 0n ? undefined : a % b),
  approximate: () => NaN,
};
const POWER: Operation = {
  quick: () => NaN,
  exact: (a, b) => (b < 0n ? undefined : a ** b),
  approximate(a, b) {
    const power = elementary.pow(a, b);
    return a !== 0 && Math.abs(power) < SMALLEST_NORMAL ? NaN : power;
  },
};

export function add(m: Machine, a: Term, b: Term): Result {
  return isSmall(a) && isSmall(b) ? a + b : apply(m, ADD, a, b);
}

export function sub(m: Machine, a: Term, b: Term): Result {
  return isSmall(a) && isSmall(b) ? a - b : apply(m, SUBTRACT, a, b);
}

export function mul(m: Machine, a: Term, b: Term): Result {
  // Adding zero turns the negative zero of `-1 * 0` into zero.
  if (typeof a === "number" && typeof b === "number" && isExact(a * b)) return a * b + 0;
  return apply(m, MULTIPLY, a, b);
}

export function div(m: Machine, a: Term, b: Term): Result {
  return isSmall(a) && isSmall(b) && b > 0 ? (a / b) | 0 : apply(m, DIVIDE, a, b);
}

export function mod(m: Machine, a: Term, b: Term): Result {
  return isSmall(a) && isSmall(b) && b > 0 ? (a % b) | 0 : apply(m, REMAINDER, a, b);
}

export function pow(m: Machine, left: Term, right: Term): Result {
  return apply(m, POWER, left, right);
}

export function max(_m: Machine, left: Term, right: Term): Result {
  if (typeof left === "number" && typeof right === "number") return left >= right ? left : right;
  return choose(left, right, (a, b) => a >= b);
}

export function min(_m: Machine, left: Term, right: Term): Result {
  if (typeof left === "number" && typeof right === "number") return left <= right ? left : right;
  return choose(left, right, (a, b) => a <= b);
}

export function neg(_m: Machine, operand: Term): Result {
  const value = integerOf(operand);
  if (value === undefined) return applyDouble(operand, (x) => -x);
  if (value === 0) return 0;
  const text = writtenText(deref(operand));
  return text === undefined ? -value : numberOfText(value < 0 ? text.slice(1) : `-${text}`);
}

export function abs(_m: Machine, operand: Term): Result {
  const value = integerOf(operand);
  if (value === undefined) return applyDouble(operand, Math.abs);
  const text = writtenText(deref(operand));
  if (text !== undefined) return numberOfText(text.replace("-", ""));
  return value < 0 ? -value : value;
}

export function rounded(_m: Machine, operand: Term): Result {
  const integer = integerOf(operand);
  if (integer !== undefined) return integer;
  const value = doubleOf(operand);
  if (value === undefined) return undefined;
  // Halves go away from zero, where `Math.round` would send them up.
  return narrowed(BigInt(Math.sign(value) * Math.round(Math.abs(value))));
}

export function sin(_m: Machine, operand: Term): Result {
  return applyDouble(operand, elementary.sin);
}

export function cos(_m: Machine, operand: Term): Result {
  return applyDouble(operand, elementary.cos);
}

export function asin(_m: Machine, operand: Term): Result {
  return applyDouble(operand, elementary.asin);
}

export function acos(_m: Machine, operand: Term): Result {
  return applyDouble(operand, elementary.acos);
}

export function log(_m: Machine, operand: Term): Result {
  return applyDouble(operand, elementary.log);
}

function isSmall(term: Term): term is number {
  return typeof term === "number" && (term | 0) === term;
}

function isExact(value: number): boolean {
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER;
}

function apply(m: Machine, operation: Operation, left: Term, right: Term): Result {
  const a = integerOf(left);
  const b = a === undefined ? undefined : integerOf(right);
  if (typeof a === "number" && typeof b === "number") {
    const result = operation.quick(a, b);
    if (isExact(result)) return (result | 0) === result ? result | 0 : result;
  }
  if (a !== undefined && b !== undefined) {
    const result = operation.exact(BigInt(a), BigInt(b));
    if (result === undefined) return undefined;
    chargeForSize(m, result);
    return narrowed(result);
  }
  const x = doubleOf(left);
  const y = doubleOf(right);
  return x === undefined || y === undefined ? undefined : float(operation.approximate(x, y));
}

/** An integer that grows without end slows each step, so its size has to count too. */
function chargeForSize(m: Machine, value: bigint): void {
  m.advance(STEPS_PER_LARGE_INTEGER);
  if (Number.isFinite(Number(value))) return;
  let bits = 4096n;
  const spent = value < 0n ? -1n : 0n;
  while (value >> bits !== spent) bits *= 4n;
  m.charge(Number(bits) / 16);
  if (Number(bits) / 256 > m.limits.size) m.exceed("size");
}

function applyDouble(operand: Term, operation: (value: number) => number): Result {
  const value = doubleOf(operand);
  return value === undefined ? undefined : float(operation(value));
}

function float(value: number): Result {
  return Number.isFinite(value) ? new Numeral(value + 0) : undefined;
}

/** Of two integers, the chosen one keeps its spelling. */
function choose(left: Term, right: Term, isLeft: (a: Integer, b: Integer) => boolean): Result {
  const a = integerOf(left);
  const b = integerOf(right);
  if (a !== undefined && b !== undefined) {
    const chosen = deref(isLeft(a, b) ? left : right);
    const text = writtenText(chosen);
    return text === undefined ? chosen : numberOfText(text);
  }
  const x = doubleOf(left);
  const y = doubleOf(right);
  return x === undefined || y === undefined ? undefined : float(isLeft(x, y) ? x : y);
}
