// How each type of column is spelled in files. All readers and writers go by this one table.
import { type BaseType, baseOf, isBoxed, isOptional, TYPES } from "../datalog/types.js";
import { didYouMean, list } from "../diagnostics/phrases.js";
import { showCell } from "./names.js";
import { Misfit, type Notation, parseDouble, parseInteger } from "./numbers.js";
import type { Column, Value } from "./table.js";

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

const CELL_TYPES: Readonly<Record<BaseType, CellType>> = {
  string: { noun: "a string", parse: (cell) => cell, direct: "text" },
  u32: { noun: "a u32", parse: integerParser("u32", "a u64"), direct: "unsigned" },
  i32: { noun: "an i32", parse: integerParser("i32", "an i64"), direct: "signed" },
  u64: { noun: "a u64", parse: integerParser("u64") },
  i64: { noun: "an i64", parse: integerParser("i64") },
  f64: { noun: "an f64", parse: parseDouble, direct: "double" },
  bool: { noun: "a bool", parse: parseBoolean },
};

const MAX_MEMBERS_SHOWN = 10;
const derived = new WeakMap<Column, CellType>();

export function cellTypeOf(column: Column): CellType {
  if (!column.members && !isOptional(column.type)) return CELL_TYPES[baseOf(column.type)];
  if (!derived.has(column)) {
    const base = column.members ? setOf(column.members) : CELL_TYPES[baseOf(column.type)];
    derived.set(column, isOptional(column.type) ? optional(base, column) : base);
  }
  return derived.get(column)!;
}

/** Whether any cell at all fits the column, so that a heading cannot be told from data there. */
export function takesAnyText(column: Column): boolean {
  return cellTypeOf(column).direct === "text";
}

export function takesNull({ type }: Column): boolean {
  return isOptional(type);
}

export function holdsNumbers({ type }: Column): boolean {
  return TYPES[baseOf(type)].arithmetic !== undefined;
}

export function holdsStrings({ type }: Column): boolean {
  return TYPES[baseOf(type)].script === "string";
}

export function fitsColumn(cell: string, column: Column, notation: Notation): boolean {
  return !(cellTypeOf(column).parse(cell, notation) instanceof Misfit);
}

/** Whether a line that shows nothing could be a row of these columns. */
export function canBeBlank(columns: readonly Column[]): boolean {
  return columns.every((column) => fitsColumn("", column, "point"));
}

/** `wider` is the type to suggest for a number that is out of range. */
function integerParser(type: BaseType, wider?: string): CellType["parse"] {
  const { range, script } = TYPES[type];
  const [least, most] = range!;
  const hint = wider ? `; ${wider} holds more` : "";
  return (cell, notation) => {
    const value = parseInteger(cell, notation, least === 0n);
    if (value instanceof Misfit) return value;
    if (value > most) return new Misfit(`is larger than ${most}${hint}`);
    if (value < least)
      return new Misfit(least === 0n ? "is negative" : `is less than ${least}${hint}`);
    return script === "bigint" ? BigInt(value) : Number(value);
  };
}

function parseBoolean(cell: string): boolean | Misfit {
  const word = cell.trim().toLowerCase();
  if (word === "true" || word === "1" || word === "yes") return true;
  if (word === "false" || word === "0" || word === "no") return false;
  return new Misfit(word === "" ? "is empty" : "is not true, false, 1, 0, yes or no");
}

function setOf(members: readonly string[]): CellType {
  const known = new Set(members);
  const shown = members.slice(0, MAX_MEMBERS_SHOWN).map(showCell);
  return {
    noun: list(members.length > shown.length ? [...shown, "another of its set"] : shown, "or"),
    parse(cell) {
      if (known.has(cell)) return cell;
      const hint = cell.length < 100 ? didYouMean(cell, members) : undefined;
      return new Misfit(cell === "" ? "is empty" : `is none of those${hint ? `; ${hint}` : ""}`);
    },
  };
}

/** A blank cell is null, unless it is a value of `base`. Readers tell `""` from an empty cell. */
function optional(base: CellType, { type }: Column): CellType {
  return {
    noun: `${base.noun} or null`,
    parse(cell, notation) {
      const value = base.parse(cell, notation);
      return value instanceof Misfit && cell.trim() === "" ? null : value;
    },
    direct: isBoxed(type) ? undefined : base.direct,
  };
}
