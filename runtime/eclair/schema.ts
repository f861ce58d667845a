import type { Symbols } from "../datalog/symbols.js";
import { ValueError } from "../errors.js";

export type Value = number | string;
export type ColumnType = "u32" | "string";

export interface Column {
  readonly name?: string;
  readonly type: ColumnType;
}

/** Converts between an application's values and the stored values of one relation. */
export class Schema {
  constructor(
    readonly name: string,
    readonly columns: readonly Column[],
    readonly symbols: Symbols,
  ) {}

  checkRow(row: unknown): asserts row is readonly Value[] {
    const { columns } = this;
    if (!Array.isArray(row) || row.length !== columns.length) {
      throw new ValueError(`${this.name}: expected a row of ${columns.length}, got ${show(row)}`);
    }
    for (let column = 0; column < columns.length; column++) this.check(column, row[column]);
  }

  check(column: number, value: unknown): asserts value is Value {
    const { name = column, type } = this.columns[column]!;
    if (!fits(type, value)) throw mismatch(`${this.name}, column ${name}`, type, value);
  }

  /** The stored form of a checked value. A string that no row has ever held gives -1. */
  find(value: Value): number {
    return typeof value === "string" ? this.symbols.find(value) : value | 0;
  }

  decode(column: number, stored: number): Value {
    return this.columns[column]!.type === "string" ? this.symbols.text(stored) : stored >>> 0;
  }
}

export function encode(symbols: Symbols, value: Value): number {
  return typeof value === "string" ? symbols.intern(value) : value | 0;
}

export function fits(type: ColumnType, value: unknown): value is Value {
  if (type === "string") return typeof value === "string";
  return typeof value === "number" && value >>> 0 === value;
}

export function mismatch(place: string, type: string, value: unknown): ValueError {
  const expected = type === "u32" ? "u32 (an integer from 0 to 4294967295)" : type;
  return new ValueError(`${place}: expected a ${expected}, got ${show(value)}`);
}

function show(value: unknown, nested = false): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (Array.isArray(value) && !nested) {
    return `[${value
      .slice(0, 16)
      .map((item) => show(item, true))
      .join(", ")}]`;
  }
  return Object(value) === value ? Object.prototype.toString.call(value) : String(value);
}
