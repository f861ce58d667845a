// Exact arithmetic for sums and means. Every double is a whole number of units of 2^-1074.

const LEAST_EXPONENT = -1074;
const PRECISION = 53;

export const UNITS_IN_ONE = /* @__PURE__ */ (() => 1n << BigInt(-LEAST_EXPONENT))();

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** A finite double, in units. */
export function unitsOf(value: number): bigint {
  bits.setFloat64(0, Math.abs(value));
  const exponent = bits.getUint16(0) >> 4;
  const fraction = BigInt.asUintN(52, bits.getBigUint64(0));
  // Only the smallest doubles, whose exponent field is 0, lack the leading 1.
  const units = exponent === 0 ? fraction : (fraction | (1n << 52n)) << BigInt(exponent - 1);
  return value < 0 ? -units : units;
}

/** The double nearest to a fraction with a positive denominator. A tie goes to the even one. */
export function nearestDouble(numerator: bigint, denominator: bigint): number {
  if (numerator < 0n) return -nearestDouble(-numerator, denominator);
  // Finds the power of two that scales the fraction to a whole number of 53 bits. Hexadecimal
  // lengths give a first guess, which is too low by at most eight.
  const digits = numerator.toString(16).length - denominator.toString(16).length;
  let exponent = Math.max(digits * 4 - PRECISION - 4, LEAST_EXPONENT);
  const top = exponent < 0 ? numerator << BigInt(-exponent) : numerator;
  let bottom = exponent > 0 ? denominator << BigInt(exponent) : denominator;
  for (const scaled = top >> BigInt(PRECISION); scaled >= bottom; exponent++) bottom <<= 1n;
  const whole = top / bottom;
  const twiceRest = (top - whole * bottom) * 2n;
  const roundsUp = twiceRest > bottom || (twiceRest === bottom && whole % 2n === 1n);
  return Number(roundsUp ? whole + 1n : whole) * 2 ** exponent;
}
