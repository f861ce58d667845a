// Turns the text of cells into stored values, whichever kind of file they came from.
import type { Column, Schema } from "#runtime/eclair/schema.js";
import { InputError } from "../diagnostics/failure.js";
import { plural } from "../diagnostics/phrases.js";
import { type Notation, parseNumber } from "./numbers.js";
import type { Table } from "./table.js";

export interface Place {
  readonly file: string;
  readonly line: number;
}

const MAX_SHOWN = 40;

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

export function fitsColumn(cell: string, { type }: Column, notation: Notation): boolean {
  return type === "string" || typeof parseNumber(cell, type, notation) === "number";
}

/** Adds a row from one cell for each column. Strings are kept exactly; numbers may have spaces. */
export function appendRow(
  { schema, rows }: Table,
  cells: readonly string[],
  place: Place,
  notation: Notation = "point",
): void {
  const data = rows.reserve(rows.arity);
  for (let column = 0; column < rows.arity; column++) {
    const { type } = schema.columns[column]!;
    const cell = cells[column]!;
    const value = type === "string" ? cell : parseNumber(cell, type, notation);
    if (type !== "string" && typeof value === "string") {
      const subject = `${describeColumn(schema, column)} is ${type === "u32" ? "a" : "an"} ${type}`;
      const text = cell.trim();
      throw refusal(place, `${subject}, but ${text === "" ? "the cell" : showCell(text)} ${value}`);
    }
    data[rows.length + column] = schema.codecs[column]!.encode(value);
  }
  rows.length += rows.arity;
}
