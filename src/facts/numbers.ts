// Reads numbers as people and their tools write them, and says what is wrong with the rest.
import type { ColumnType } from "#runtime/eclair/schema.js";

export type NumberType = Exclude<ColumnType, "string">;

/** Where semicolons separate the cells, a comma may mark the fraction. Elsewhere only a point does. */
export type Notation = "point" | "point or comma";

/** The value, or else what is wrong with the text. */
type Parsed = number | string;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** `1.234,5`, `1,234.5` and `1 234,5` can each mean only one thing. */
const GROUPED_FRACTION = /^[+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\1\d{3})*(?!\1)[.,]\d+$/;
const GROUPED_WHOLE = /^[+-]?[1-9]\d{0,2}([.,'’\s]\d{3})+$/;

export function parseNumber(cell: string, type: NumberType, notation: Notation): Parsed {
  const text = cell.trim().replace(/^\u2212/, "-");
  if (type === "f64") return parseDouble(text, notation);
  const spelling = withPoint(text, notation);
  return type === "u32"
    ? parseInteger(spelling, 0, 2 ** 32 - 1)
    : parseInteger(spelling, -(2 ** 31), 2 ** 31 - 1);
}

function withPoint(text: string, notation: Notation): string {
  return notation === "point" || text.includes(".") ? text : text.replace(",", ".");
}

function parseInteger(text: string, min: number, max: number): Parsed {
  if (spellsInteger(text)) {
    const value = Number(text);
    if (value > max) return `is larger than ${max}`;
    if (value < min) return min === 0 ? "is negative" : `is less than ${min}`;
    return value;
  }
  if (min === 0 && /^-\.?\d/.test(text)) return "is negative";
  if (GROUPED_WHOLE.test(text))
    return "is a fraction or has a thousands separator; write a whole number in plain digits";
  if (/^[+-]?\d*[.,]\d+$/.test(text) || GROUPED_FRACTION.test(text)) return "is not a whole number";
  if (DECIMAL.test(text) && !Number.isInteger(Number(text))) return "is not a whole number";
  if (DECIMAL.test(text)) return "may have been rounded; write it in plain digits";
  return text === "" ? "is empty" : "is not a number";
}

function spellsInteger(text: string): boolean {
  // Data frames write 12 as 12.0. But 12.000 is twelve thousand in much of the world.
  if (/^[+-]?\d+(\.(0{1,2}|0{4,}))?$/.test(text)) return true;
  // 1.200E+03 has all its digits, but 1.2E+03 is also how a spreadsheet saves 1234.
  const [, fraction = "", exponent] = /^[+-]?\d+(?:\.(\d+))?e\+?(\d+)$/i.exec(text) ?? [];
  return Number(exponent) <= fraction.length && Number.isInteger(Number(text));
}

function parseDouble(text: string, notation: Notation): Parsed {
  const spelling = DECIMAL.test(text) ? text : withPoint(ungrouped(text), notation);
  if (DECIMAL.test(spelling))
    return Number.isFinite(Number(spelling)) ? Number(spelling) : "is too large";
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  if (/^[+-]?\d*,\d+$/.test(spelling))
    return "has a comma, which marks a fraction only where semicolons separate the columns; write it as in 1234.5";
  return text === "" ? "is empty" : "is not a number";
}

/** Drops thousands separators, unless the one that there is could mark a fraction. */
function ungrouped(text: string): string {
  const separator =
    GROUPED_FRACTION.exec(text)?.[1] ??
    /^[+-]?[1-9]\d{0,2}(?![.,]\d{3}$)([.,'’\s])\d{3}(?:\1\d{3})*$/.exec(text)?.[1];
  return separator === undefined ? text : text.replaceAll(separator, "");
}
