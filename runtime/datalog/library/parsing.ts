// From text to numbers. Only plain decimal spellings count: no spaces, separators or other bases.

const INTEGER = /^[+-]?\d+$/;
const DOUBLE = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|Infinity)$/;

export function parseU32(s: string): number | null {
  const value = parseInteger(s);
  return value === value >>> 0 ? value >>> 0 : null;
}

export function parseI32(s: string): number | null {
  const value = parseInteger(s);
  return value === (value | 0) ? value | 0 : null;
}

export function parseU64(s: string): bigint | null {
  const value = parseLong(s);
  return value !== null && value === BigInt.asUintN(64, value) ? value : null;
}

export function parseI64(s: string): bigint | null {
  const value = parseLong(s);
  return value !== null && value === BigInt.asIntN(64, value) ? value : null;
}

export function parseF64(s: string): number | null {
  if (!DOUBLE.test(s)) return null;
  const value = Number(s);
  // 1e999 is out of range, rather than infinite.
  return Number.isFinite(value) || s.endsWith("Infinity") ? value : null;
}

function parseInteger(s: string): number {
  return INTEGER.test(s) ? Number(s) : NaN;
}

/** A number far out of range is refused first, as `BigInt` is slow on very many digits. */
function parseLong(s: string): bigint | null {
  return Math.abs(parseInteger(s)) <= 2 ** 64 ? BigInt(s) : null;
}
