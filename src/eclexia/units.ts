import { type Dimension, DIMENSIONLESS, NAMED_DIMENSIONS, product } from "./dimensions.js";

/** Exactly `factor * 10^tens`. */
type Scale = readonly [factor: number, tens: number];

const ONE: Scale = [1, 0];
const tenTo = (tens: number): Scale => [1, tens];

const SCALES_BY_DIMENSION: Readonly<Record<string, Readonly<Record<string, Scale>>>> = {
  Mass: { kg: ONE, g: tenTo(-3) },
  Length: { m: ONE, km: tenTo(3), cm: tenTo(-2), mm: tenTo(-3) },
  Time: {
    s: ONE,
    ms: tenTo(-3),
    us: tenTo(-6),
    // The Greek letter and the micro sign look alike, and keyboards offer either.
    "\u03BCs": tenTo(-6),
    "\u00B5s": tenTo(-6),
    ns: tenTo(-9),
    min: [60, 0],
    h: [3600, 0],
  },
  Current: { A: ONE },
  Temperature: { K: ONE },
  Amount: { mol: ONE },
  Luminosity: { cd: ONE },
  Energy: { J: ONE, mJ: tenTo(-3), kJ: tenTo(3), Wh: [3600, 0], kWh: [3600, 3] },
  Power: { W: ONE, mW: tenTo(-3), kW: tenTo(3) },
  Force: { N: ONE },
  Frequency: { Hz: ONE },
  Carbon: {
    gCO2e: ONE,
    gCO2: ONE,
    kgCO2e: tenTo(3),
    kgCO2: tenTo(3),
    tCO2e: tenTo(6),
    tCO2: tenTo(6),
  },
  Memory: {
    B: ONE,
    KB: tenTo(3),
    MB: tenTo(6),
    GB: tenTo(9),
    KiB: [2 ** 10, 0],
    MiB: [2 ** 20, 0],
    GiB: [2 ** 30, 0],
  },
};

export const UNITS: ReadonlyMap<string, { dimension: Dimension; scale: Scale }> = new Map(
  Object.entries(SCALES_BY_DIMENSION).flatMap(([name, scales]) =>
    Object.entries(scales).map(([unit, scale]) => [
      unit,
      { dimension: NAMED_DIMENSIONS.get(name)!, scale },
    ]),
  ),
);

export function isUnit(name: string): boolean {
  return UNITS.has(name);
}

/** More digits than any point halfway between two doubles has, so that cutting there is safe. */
const EXACT_DIGITS = 800;

/** A decimal number of the given units, in canonical units, rounded once. */
export function measure(
  decimal: string,
  units: readonly { name: string; power: number }[],
): { value: number; dimension: Dimension } {
  const [, whole, fraction = "", exponent = "0"] = /^(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(decimal)!;
  let numerator = BigInt(whole + fraction);
  let denominator = 1n;
  let tens = BigInt(exponent) - BigInt(fraction.length);
  let dimension = DIMENSIONLESS;
  for (const { name, power } of units) {
    const unit = UNITS.get(name)!;
    const factor = BigInt(unit.scale[0]) ** BigInt(Math.abs(power));
    if (power > 0) numerator *= factor;
    else denominator *= factor;
    tens += BigInt(unit.scale[1] * power);
    dimension = product(dimension, unit.dimension, power);
  }
  const shift = denominator === 1n ? 0n : BigInt(EXACT_DIGITS + String(denominator).length);
  const shifted = numerator * 10n ** shift;
  const isInexact = shifted % denominator !== 0n;
  const digits = `${shifted / denominator}.${Number(isInexact)}`;
  return { value: Number(`${digits}e${tens - shift}`), dimension };
}
