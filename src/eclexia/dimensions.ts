/** An exponent for each of `BASES`. */
export type Dimension = readonly number[];

const BASES = [
  ["Mass", "kg"],
  ["Length", "m"],
  ["Time", "s"],
  ["Current", "A"],
  ["Temperature", "K"],
  ["Amount", "mol"],
  ["Luminosity", "cd"],
  ["Carbon", "gCO2e"],
  ["Memory", "B"],
] as const;

export const DIMENSIONLESS: Dimension = BASES.map(() => 0);

const mechanical = (...massLengthTime: number[]): Dimension =>
  BASES.map((_, base) => massLengthTime[base] ?? 0);

export const NAMED_DIMENSIONS: ReadonlyMap<string, Dimension> = new Map([
  ...BASES.map(([name], own) => [name, BASES.map((_, base) => Number(base === own))] as const),
  ["Area", mechanical(0, 2, 0)],
  ["Volume", mechanical(0, 3, 0)],
  ["Velocity", mechanical(0, 1, -1)],
  ["Acceleration", mechanical(0, 1, -2)],
  ["Force", mechanical(1, 1, -2)],
  ["Energy", mechanical(1, 2, -2)],
  ["Power", mechanical(1, 2, -3)],
  ["Frequency", mechanical(0, 0, -1)],
]);

const DERIVED_UNITS: Readonly<Record<string, string>> = {
  Energy: "J",
  Power: "W",
  Force: "N",
  Frequency: "Hz",
};

export function sameDimension(a: Dimension, b: Dimension): boolean {
  return a.every((exponent, base) => exponent === b[base]);
}

/** `a * b^power` */
export function product(a: Dimension, b: Dimension, power: number): Dimension {
  return a.map((exponent, base) => exponent + b[base]! * power);
}

export function nameOf(dimension: Dimension): string | undefined {
  for (const [name, named] of NAMED_DIMENSIONS) if (sameDimension(named, dimension)) return name;
  return undefined;
}

/** The dimension as a program would write its type. */
export function describeDimension(dimension: Dimension): string {
  const { above, below } = factors(dimension, 0);
  return nameOf(dimension) ?? [above.join(" * ") || "Float", ...below].join(" / ");
}

/** The canonical unit, as it is printed after a number. */
export function unitOf(dimension: Dimension): string {
  const { above, below } = factors(dimension, 1);
  return DERIVED_UNITS[nameOf(dimension) ?? ""] ?? [above.join("·"), ...below].join("/");
}

function factors(dimension: Dimension, spelling: 0 | 1): { above: string[]; below: string[] } {
  const withSign = (sign: number): string[] =>
    BASES.flatMap((names, base) => {
      const power = dimension[base]! * sign;
      return power <= 0 ? [] : [power === 1 ? names[spelling] : `${names[spelling]}^${power}`];
    });
  return { above: withSign(1), below: withSign(-1) };
}
