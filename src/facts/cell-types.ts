// How each type of column is spelled in files. All readers and writers go by this one table.
import type { Column, ColumnType, Value } from "#runtime/eclair/schema.js";
import { Misfit, type Notation, parseDouble, parseInteger } from "./numbers.js";

export interface CellType {
  /** As a message names it. */
  readonly noun: string;
  /** The value of a cell, or what is wrong with it. */
  parse(cell: string, notation: Notation): Value | Misfit;
  /**
   * Names the loops that take such values from bytes to rows and back, with no string between.
   * A type without them goes through `parse`, and through the spelling of its JavaScript value.
   */
  readonly direct?: "text" | "unsigned" | "signed" | "double";
}

const CELL_TYPES: Readonly<Record<ColumnType, CellType>> = {
  string: { noun: "a string", parse: (cell) => cell, direct: "text" },
  u32: {
    noun: "a u32",
    parse: (cell, notation) => parseInteger(cell, notation, 0, 2 ** 32 - 1),
    direct: "unsigned",
  },
  i32: {
    noun: "an i32",
    parse: (cell, notation) => parseInteger(cell, notation, -(2 ** 31), 2 ** 31 - 1),
    direct: "signed",
  },
  f64: { noun: "an f64", parse: parseDouble, direct: "double" },
};

export function cellTypeOf({ type }: Column): CellType {
  return CELL_TYPES[type];
}

/** Whether any cell at all fits the column, so that a heading cannot be told from data there. */
export function takesAnyText(column: Column): boolean {
  return cellTypeOf(column).direct === "text";
}

export function fitsColumn(cell: string, column: Column, notation: Notation): boolean {
  return !(cellTypeOf(column).parse(cell, notation) instanceof Misfit);
}
