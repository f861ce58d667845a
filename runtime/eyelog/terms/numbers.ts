import { Numeral } from "./term.js";

export type Integer = number | bigint;

export const INTEGER_TEXT = /^-?\d+$/;
export const NUMBER_TEXT = /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

const SHORTEST_INTEGER_TEXT = /^(?:0|-?[1-9]\d*)$/;
const SAFE_DIGITS = 15;
const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const PRECISION = 17;

/** The term that a number token stands for. */
export function numberOfText(text: string): Integer | Numeral {
  if (SHORTEST_INTEGER_TEXT.test(text)) return integerOfText(text);
  const double = Number(text);
  const isComputable = Number.isFinite(double) && formatDouble(double) === text;
  return new Numeral(double, isComputable ? undefined : text);
}

export function integerOfText(text: string): Integer {
  return text.length <= SAFE_DIGITS ? Number(text) + 0 : narrowed(BigInt(text));
}

export function narrowed(value: bigint): Integer {
  return value >= -MAX_SAFE && value <= MAX_SAFE ? Number(value) : value;
}

export function spellingOf({ double, spelling }: Numeral): string {
  return spelling ?? formatDouble(double);
}

/** C's `%.17g`, with `.0` added to what would read as an integer. */
export function formatDouble(value: number): string {
  if (value === 0) return "0.0";
  const [mantissa, power] = roundedToEven(Math.abs(value)).split("e") as [string, string];
  const digits = mantissa.replace(".", "").replace(/0+$/, "");
  const exponent = Number(power);
  const sign = value < 0 ? "-" : "";
  if (exponent < -4 || exponent >= PRECISION) {
    const fraction = digits.length > 1 ? `.${digits.slice(1)}` : "";
    return `${sign}${digits[0]}${fraction}e${power[0]}${power.slice(1).padStart(2, "0")}`;
  }
  if (exponent < 0) return `${sign}0.${"0".repeat(-exponent - 1)}${digits}`;
  const whole = digits.slice(0, exponent + 1).padEnd(exponent + 1, "0");
  return `${sign}${whole}.${digits.slice(exponent + 1) || "0"}`;
}

/** `toExponential` breaks ties upwards, so an exact tie after an even digit is cut off instead. */
function roundedToEven(magnitude: number): string {
  if (magnitude.toExponential(PRECISION).includes("5e")) {
    const tie = /^(\d\.\d{15}[02468])50*(e.+)$/.exec(magnitude.toExponential(100));
    if (tie) return tie[1]! + tie[2]!;
  }
  return magnitude.toExponential(PRECISION - 1);
}
