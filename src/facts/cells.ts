import type { Schema } from "#runtime/eclair/schema.js";
import { InputError } from "../diagnostics/failure.js";
import { plural } from "../diagnostics/phrases.js";

export interface Place {
  readonly file: string;
  readonly line: number;
}

const MAX_U32 = 0xffffffff;
const MAX_SHOWN = 40;

export function refusal({ file, line }: Place, cause: string): InputError {
  return new InputError(`${file}:${line}: ${cause}`);
}

export function describeColumn({ name, columns }: Schema, column: number): string {
  const field = columns[column]!.name;
  return `column ${column + 1}${field === undefined ? "" : ` (\`${field}\`)`} of \`${name}\``;
}

export function wrongWidth(place: Place, schema: Schema, found: number): InputError {
  const expected = schema.columns.length;
  const missing = found < expected ? `; ${describeColumn(schema, found)} is missing` : "";
  return refusal(
    place,
    `expected ${plural(expected, "tab-separated column")}, found ${found}${missing}`,
  );
}

/** Reads a `u32`, with or without spaces round it. */
export function parseU32(cell: string, place: Place, schema: Schema, column: number): number {
  const digits = cell.trim();
  if (/^\+?\d+$/.test(digits) && Number(digits) <= MAX_U32) return Number(digits);
  const shown = JSON.stringify(
    digits.length > MAX_SHOWN ? `${digits.slice(0, MAX_SHOWN)}...` : digits,
  );
  throw refusal(
    place,
    `${describeColumn(schema, column)} is a u32, but ${shown} ${faultOf(digits)}`,
  );
}

function faultOf(text: string): string {
  if (text === "") return "is empty";
  if (/^\+?\d+$/.test(text)) return `is larger than ${MAX_U32}`;
  if (/^-\d/.test(text)) return "is negative";
  return /^\d*[.,]\d+$/.test(text) ? "is not a whole number" : "is not a number";
}
