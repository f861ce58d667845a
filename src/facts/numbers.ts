// Reads numbers as people and their tools write them, and says what is wrong with the rest.

/** Where semicolons separate the cells, a comma may mark the fraction. Elsewhere only a point does. */
export type Notation = "point" | "point or comma";

/** What is wrong with a cell, worded to follow it: `"n/a"` "is not a number". */
export class Misfit {
  constructor(readonly cause: string) {}
}

const MAX_INTEGER_LENGTH = 400;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** `1.234,5`, `1,234.5` and `1 234,5` can each mean only one thing. */
const GROUPED_FRACTION = /^[+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\1\d{3})*(?!\1)[.,]\d+$/;
const GROUPED_WHOLE = /^[+-]?[1-9]\d{0,2}([.,'’\s]\d{3})+$/;

/** It is a bigint if it has more digits than a double may hold. */
export function parseInteger(
  cell: string,
  notation: Notation,
  isUnsigned: boolean,
): number | bigint | Misfit {
  if (/^-?\d{1,15}$/.test(cell)) return Number(cell);
  const text = withPoint(tidied(cell), notation);
  return exactInteger(text) ?? new Misfit(whyNoInteger(text, isUnsigned));
}

export function parseDouble(cell: string, notation: Notation): number | Misfit {
  const text = tidied(cell);
  const spelling = DECIMAL.test(text) ? text : withPoint(ungrouped(text), notation);
  if (DECIMAL.test(spelling))
    return Number.isFinite(Number(spelling)) ? Number(spelling) : new Misfit("is too large");
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  if (/^[+-]?\d*,\d+$/.test(spelling)) {
    return new Misfit(
      "has a comma, which marks a fraction only where semicolons separate the columns; write it as in 1234.5",
    );
  }
  return new Misfit(text === "" ? "is empty" : "is not a number");
}

function tidied(cell: string): string {
  return cell.trim().replace(/^\u2212/, "-");
}

function withPoint(text: string, notation: Notation): string {
  return notation === "point" || text.includes(".") ? text : text.replace(",", ".");
}

function whyNoInteger(text: string, isUnsigned: boolean): string {
  if (text.length > MAX_INTEGER_LENGTH) return "is too long for a number";
  if (isUnsigned && /^-\.?\d/.test(text)) return "is negative";
  if (GROUPED_WHOLE.test(text))
    return "is a fraction or has a thousands separator; write a whole number in plain digits";
  if (/^[+-]?\d*[.,]\d+$/.test(text) || GROUPED_FRACTION.test(text)) return "is not a whole number";
  if (DECIMAL.test(text) && !Number.isInteger(Number(text))) return "is not a whole number";
  if (DECIMAL.test(text)) return "may have been rounded; write it in plain digits";
  return text === "" ? "is empty" : "is not a number";
}

function exactInteger(text: string): bigint | undefined {
  // Making a bigint of millions of digits would take long.
  if (text.length > MAX_INTEGER_LENGTH) return undefined;
  if (/^0(x[\da-fA-F]+|b[01]+)$/.test(text)) return BigInt(text);
  // Data frames write 12 as 12.0. But 12.000 is twelve thousand in much of the world.
  const digits = /^([+-]?\d+)(\.(0{1,2}|0{4,}))?$/.exec(text)?.[1];
  if (digits !== undefined) return BigInt(digits);
  // 1.200E+03 has all its digits, but 1.2E+03 is also how a spreadsheet saves 1234.
  const [, whole, fraction = "", exponent] = /^([+-]?\d+)(?:\.(\d+))?e\+?(\d+)$/i.exec(text) ?? [];
  const shift = Number(exponent);
  const isExact = shift <= fraction.length && /^0*$/.test(fraction.slice(shift));
  return isExact ? BigInt(whole! + fraction.slice(0, shift)) : undefined;
}

/** Drops thousands separators, unless the one that there is could mark a fraction. */
function ungrouped(text: string): string {
  const separator =
    GROUPED_FRACTION.exec(text)?.[1] ??
    /^[+-]?[1-9]\d{0,2}(?![.,]\d{3}$)([.,'’\s])\d{3}(?:\1\d{3})*$/.exec(text)?.[1];
  return separator === undefined ? text : text.replaceAll(separator, "");
}
