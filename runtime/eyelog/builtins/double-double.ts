// Numbers as the unevaluated sum of two doubles, which carry about 106 bits between them.
export type Wide = readonly [high: number, low: number];

/** 2^27 + 1, which splits a double into halves whose products are exact. */
const SPLITTER = 134217729;

export function sum([a, aLow]: Wide, [b, bLow]: Wide): Wide {
  const [high, error] = exactSum(a, b);
  const [low, lowError] = exactSum(aLow, bLow);
  const [partial, rest] = exactSum(high, error + low);
  return exactSum(partial, rest + lowError);
}

export function product([a, aLow]: Wide, [b, bLow]: Wide): Wide {
  const high = a * b;
  const [a1, b1] = [upperHalf(a), upperHalf(b)];
  const [a2, b2] = [a - a1, b - b1];
  const error = a1 * b1 - high + a1 * b2 + a2 * b1 + a2 * b2;
  return exactSum(high, error + (a * bLow + aLow * b));
}

export function quotient(dividend: Wide, divisor: number): Wide {
  const high = dividend[0] / divisor;
  const [remainder] = sum(dividend, product([-high, 0], [divisor, 0]));
  return exactSum(high, remainder / divisor);
}

export function negated([high, low]: Wide): Wide {
  return [-high, -low];
}

function exactSum(a: number, b: number): Wide {
  const high = a + b;
  const fromB = high - a;
  return [high, a - (high - fromB) + (b - fromB)];
}

function upperHalf(value: number): number {
  const scaled = SPLITTER * value;
  return scaled - (scaled - value);
}
