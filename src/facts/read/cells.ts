// Turns the text of cells into stored values, whichever kind of file they came from.
import type { Signature } from "../table.js";
import type { InputError } from "../../diagnostics/failure.js";
import { plural } from "../../diagnostics/phrases.js";
import { cellTypeOf } from "../cell-types.js";
import { showCell } from "../names.js";
import { Misfit, type Notation } from "../numbers.js";
import { type Place, type Reading, refusal } from "./reading.js";

export function describeColumn({ name, columns }: Signature, column: number): string {
  const field = columns[column]!.name;
  return `column ${column + 1}${field === undefined ? "" : ` (\`${field}\`)`} of \`${name}\``;
}

/** `noun` is what the file's format calls a cell. */
export function wrongWidth(
  place: Place,
  schema: Signature,
  found: number,
  noun: string,
): InputError {
  const expected = schema.columns.length;
  const missing = found < expected ? `; ${describeColumn(schema, found)} is missing` : "";
  return refusal(place, `expected ${plural(expected, noun)}, found ${found}${missing}`);
}

/** Adds a row from one cell for each column. Strings are kept exactly; numbers may have spaces. */
export function appendRow(
  { schema, rows, text }: Reading,
  cells: readonly string[],
  line: number,
  notation: Notation = "point",
): void {
  const data = rows.reserve(rows.arity);
  for (let column = 0; column < rows.arity; column++) {
    const type = cellTypeOf(schema.columns[column]!);
    const value = type.parse(cells[column]!, notation);
    if (value instanceof Misfit) {
      const cell = cells[column]!.trim();
      throw refusal(
        { file: text.file, line },
        `${describeColumn(schema, column)} is ${type.noun}, but ${cell === "" ? "the cell" : showCell(cell)} ${value.cause}`,
      );
    }
    data[rows.length + column] = schema.codecs[column]!.encode(value);
  }
  rows.length += rows.arity;
}
