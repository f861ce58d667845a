// A float's identity is its seventeen digits, and the last of those that `Math` gives depends on
// the engine. These functions work in higher precision and round once, to the nearest double.
import { negated, product, quotient, sum, type Wide } from "./double-double.js";

const LN2_PARTS = [0.6931471805599453, 2.3190468138462996e-17, 5.707708438416212e-34];
const HALF_PI_PARTS = [1.5707963267948966, 6.123233995736766e-17, -1.4973849048591698e-33];
const ONE: Wide = [1, 0];
const NEGLIGIBLE = 1e-33;
/** Beyond this angle, three doubles of pi leave too few digits of the remainder. */
const LARGEST_ANGLE = 1e12;
/** Outside this range and its inverse, the low half of a wide number loses digits. */
const LARGEST_MAGNITUDE = 1e290;

export function sin(x: number): number {
  return Math.abs(x) < LARGEST_ANGLE ? sine(x, 0)[0] : Math.sin(x);
}

export function cos(x: number): number {
  return Math.abs(x) < LARGEST_ANGLE ? sine(x, 1)[0] : Math.cos(x);
}

/** One step of Newton's method doubles the digits of the engine's result. */
export function asin(x: number): number {
  const angle = Math.asin(x);
  if (!(Math.abs(x) < 1)) return angle;
  return angle + sum([x, 0], negated(sine(angle, 0)))[0] / Math.cos(angle);
}

export function acos(x: number): number {
  const angle = Math.acos(x);
  if (!(Math.abs(x) < 1)) return angle;
  return angle + sum([-x, 0], sine(angle, 1))[0] / Math.sin(angle);
}

export function log(x: number): number {
  return isModerate(x) ? logarithm(x)[0] : Math.log(x);
}

export function pow(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (exponent === 0.5) return Math.sqrt(base);
  const estimate = Math.pow(base, exponent);
  const magnitude = Math.abs(base);
  if (magnitude === 1 || !isModerate(magnitude) || !isModerate(Math.abs(estimate))) return estimate;
  // Multiplying is exact for as long as it can be, so a result halfway between two doubles is too.
  if (Number.isInteger(exponent) && exponent >= 0 && exponent <= 64) {
    let power = ONE;
    for (let count = 0; count < exponent; count++) power = product(power, [base, 0]);
    return power[0];
  }
  return Math.sign(estimate) * exponential(product(logarithm(magnitude), [exponent, 0]))[0];
}

function isModerate(value: number): boolean {
  return value < LARGEST_MAGNITUDE && value > 1 / LARGEST_MAGNITUDE;
}

/** The sine of `x` plus some quarter turns. */
function sine(x: number, quarterTurns: number): Wide {
  const turns = Math.round(x / HALF_PI_PARTS[0]!);
  const angle = lessMultiple([x, 0], turns, HALF_PI_PARTS);
  const quadrant = (((turns + quarterTurns) % 4) + 4) % 4;
  const factor = negated(product(angle, angle));
  const isSine = quadrant % 2 === 0;
  let term = isSine ? angle : ONE;
  let total = term;
  for (let n = isSine ? 2 : 1; Math.abs(term[0]) > NEGLIGIBLE * Math.abs(total[0]); n += 2) {
    term = quotient(product(term, factor), n * (n + 1));
    total = sum(total, term);
  }
  return quadrant < 2 ? total : negated(total);
}

function exponential(x: Wide): Wide {
  const doublings = Math.round(x[0] / LN2_PARTS[0]!);
  const remainder = lessMultiple(x, doublings, LN2_PARTS);
  let term = ONE;
  let total = ONE;
  for (let n = 1; Math.abs(term[0]) > NEGLIGIBLE; n++) {
    term = quotient(product(term, remainder), n);
    total = sum(total, term);
  }
  const scale = Number(1n << BigInt(Math.abs(doublings)));
  return doublings < 0
    ? [total[0] / scale, total[1] / scale]
    : [total[0] * scale, total[1] * scale];
}

function logarithm(x: number): Wide {
  const estimate = Math.log(x);
  const error = sum(product([x, 0], exponential([-estimate, 0])), [-1, 0]);
  return sum(sum([estimate, 0], error), [(-error[0] * error[0]) / 2, 0]);
}

function lessMultiple(x: Wide, times: number, parts: readonly number[]): Wide {
  return parts.reduce<Wide>((rest, part) => sum(rest, product([-times, 0], [part, 0])), x);
}
