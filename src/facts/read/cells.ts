// Turns the text of cells into stored values, whichever kind of file they came from.
import type { Signature } from "../table.js";
import type { InputError } from "../../diagnostics/failure.js";
import { plural } from "../../diagnostics/phrases.js";
import { cellTypeOf, takesNull } from "../cell-types.js";
import { showCell } from "../names.js";
import { Misfit, type Notation } from "../numbers.js";
import { type Place, type Reading, refusal } from "./reading.js";

export function describeColumn({ name, columns }: Signature, column: number): string {
  const field = columns[column]!.name;
  return `column ${column + 1}${field === undefined ? "" : ` (\`${field}\`)`} of \`${name}\``;
}

/** Gives null for a cell that is `spelling`, if its column takes that. */
export function orNull(
  { columns }: Signature,
  column: number,
  cell: string,
  spelling: string,
): string | null {
  return cell === spelling && columns[column] && takesNull(columns[column]) ? null : cell;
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

/**
 * Adds a row from one cell for each column. Strings are kept exactly; numbers may have spaces. Only
 * an optional column may be given null.
 */
export function appendRow(
  { schema, rows, text }: Reading,
  cells: readonly (string | null)[],
  line: number,
  notation: Notation = "point",
): void {
  const data = rows.reserve(rows.arity);
  for (let column = 0; column < rows.arity; column++) {
    const type = cellTypeOf(schema.columns[column]!);
    const cell = cells[column] as string | null;
    const value = cell === null ? null : type.parse(cell, notation);
    if (value instanceof Misfit) {
      const shown = cell!.trim() === "" ? "the cell" : showCell(cell!.trim());
      throw refusal(
        { file: text.file, line },
        `${describeColumn(schema, column)} is ${type.noun}, but ${shown} ${value.cause}`,
      );
    }
    data[rows.length + column] = schema.codecs[column]!.encode(value);
  }
  rows.length += rows.arity;
}
