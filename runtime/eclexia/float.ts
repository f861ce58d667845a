/** Halves go away from zero. */
export function roundFloat(value: number): number {
  return Math.sign(value) * Math.round(Math.abs(value));
}

/** As IEEE 754 has it. JavaScript's own gives NaN for these powers of 1 and -1. */
export function powFloat(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
}

/** The shortest digits that read back as `value`, without an exponent. */
export function showFloat(value: number): string {
  if (value < 0 || Object.is(value, -0)) return `-${showFloat(-value)}`;
  if (value === Infinity) return "inf";
  const [mantissa, exponent] = String(value).split("e") as [string, string?];
  if (exponent === undefined) return mantissa;
  const digits = mantissa.replace(".", "");
  const tens = Number(exponent);
  return tens < 0 ? `0.${"0".repeat(-tens - 1)}${digits}` : digits.padEnd(tens + 1, "0");
}
