// Turns the text of cells into stored values, whichever kind of file they came from.
import type { ColumnType, Schema } from "#runtime/eclair/schema.js";
import { InputError } from "../diagnostics/failure.js";
import { plural } from "../diagnostics/phrases.js";
import type { Table } from "./table.js";

export interface Place {
  readonly file: string;
  readonly line: number;
}

interface NumberType {
  readonly noun: string;
  /** The value, or else what is wrong with the text. */
  parse(text: string): number | string;
}

const MAX_SHOWN = 40;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

const NUMBER_TYPES: Readonly<Record<Exclude<ColumnType, "string">, NumberType>> = {
  u32: { noun: "a u32", parse: (text) => parseInteger(text, 0, 2 ** 32 - 1) },
  i32: { noun: "an i32", parse: (text) => parseInteger(text, -(2 ** 31), 2 ** 31 - 1) },
  f64: { noun: "an f64", parse: parseDouble },
};

export function refusal({ file, line }: Place, cause: string): InputError {
  return new InputError(`${file}:${line}: ${cause}`);
}

export function describeColumn({ name, columns }: Schema, column: number): string {
  const field = columns[column]!.name;
  return `column ${column + 1}${field === undefined ? "" : ` (\`${field}\`)`} of \`${name}\``;
}

export function showCell(cell: string): string {
  return JSON.stringify(cell.length > MAX_SHOWN ? `${cell.slice(0, MAX_SHOWN)}...` : cell);
}

/** `noun` is what the file's format calls a cell. */
export function wrongWidth(place: Place, schema: Schema, found: number, noun: string): InputError {
  const expected = schema.columns.length;
  const missing = found < expected ? `; ${describeColumn(schema, found)} is missing` : "";
  return refusal(place, `expected ${plural(expected, noun)}, found ${found}${missing}`);
}

export function fitsColumn(cell: string, { columns }: Schema, column: number): boolean {
  const { type } = columns[column]!;
  return type === "string" || typeof NUMBER_TYPES[type].parse(cell.trim()) === "number";
}

/** Adds a row from one cell for each column. Strings are kept exactly; numbers may have spaces. */
export function appendRow({ schema, rows }: Table, cells: readonly string[], place: Place): void {
  const data = rows.reserve(rows.arity);
  for (let column = 0; column < rows.arity; column++) {
    const value = valueOf(cells[column]!, schema, column, place);
    data[rows.length + column] = schema.codecs[column]!.encode(value);
  }
  rows.length += rows.arity;
}

function valueOf(cell: string, schema: Schema, column: number, place: Place): string | number {
  const { type } = schema.columns[column]!;
  if (type === "string") return cell;
  const { noun, parse } = NUMBER_TYPES[type];
  const text = cell.trim();
  const value = parse(text);
  if (typeof value === "number") return value;
  throw refusal(
    place,
    `${describeColumn(schema, column)} is ${noun}, but ${showCell(text)} ${value}`,
  );
}

function parseInteger(text: string, min: number, max: number): number | string {
  if (spellsInteger(text)) {
    const value = Number(text);
    if (value > max) return `is larger than ${max}`;
    if (value < min) return min === 0 ? "is negative" : `is less than ${min}`;
    return value;
  }
  if (min === 0 && /^[-\u2212]\.?\d/.test(text)) return "is negative";
  if (/^[+-]?[1-9]\d{0,2}([.,'\s]\d{3})+$/.test(text))
    return "is a fraction or has a thousands separator; write a whole number in plain digits";
  if (/^[+-]?\d*[.,]\d+$/.test(text)) return "is not a whole number";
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

function parseDouble(text: string): number | string {
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  if (DECIMAL.test(text)) return Number.isFinite(Number(text)) ? Number(text) : "is too large";
  if (/^[+-]?\d[\d.]*,[\d.,]+$/.test(text)) return "has a comma; write a number as in 1234.5";
  return text === "" ? "is empty" : "is not a number";
}
