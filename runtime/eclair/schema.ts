import type { Codec as AnyCodec, Codecs } from "../datalog/codec.js";
import type { Store } from "../datalog/store.js";
import type { Symbols } from "../datalog/symbols.js";
import { ValueError } from "../errors.js";

export type Value = number | string;
export type ColumnType = "u32" | "i32" | "f64" | "string";
export type { Codecs };

export interface Column {
  readonly name?: string;
  readonly type: ColumnType;
}

export type Codec<Type extends Value = Value> = AnyCodec<Type>;

export function integerCodec(expected: string, decode: (stored: number) => number): Codec<number> {
  const encode = (value: number): number => value | 0;
  const fits = (value: unknown): value is number =>
    typeof value === "number" && decode(value) === value;
  return { expected, fits, encode, find: encode, decode, compare: (a, b) => decode(a) - decode(b) };
}

/** The columns of one relation, in one program instance. */
export class Schema {
  readonly codecs: readonly Codec[];
  /** Present if the program has strings. */
  readonly symbols: Symbols;

  constructor(
    readonly name: string,
    readonly columns: readonly Column[],
    store: Store,
    codecs: Codecs,
  ) {
    this.codecs = columns.map(({ type }) => codecs[type] as Codec);
    this.symbols = store.symbols;
  }

  checkRow(row: unknown): asserts row is readonly Value[] {
    const { columns } = this;
    if (!Array.isArray(row) || row.length !== columns.length) {
      throw new ValueError(`${this.name}: expected a row of ${columns.length}, got ${show(row)}`);
    }
    for (let column = 0; column < columns.length; column++) this.check(column, row[column]);
  }

  check(column: number, value: unknown): asserts value is Value {
    const codec = this.codecs[column]!;
    if (!codec.fits(value))
      throw mismatch(
        `${this.name}, column ${this.columns[column]!.name ?? column}`,
        codec.expected,
        value,
      );
  }

  /** The stored form of a row, for looking it up. */
  find(row: unknown): number[] {
    this.checkRow(row);
    return row.map((value, column) => this.codecs[column]!.find(value));
  }

  decodeRow(data: ArrayLike<number>, offset: number): Value[] {
    return this.codecs.map((codec, column) => codec.decode(data[offset + column]!));
  }
}

export function mismatch(place: string, expected: string, value: unknown): ValueError {
  return new ValueError(`${place}: expected ${expected}, got ${show(value)}`);
}

function show(value: unknown, nested = false): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (Array.isArray(value) && !nested)
    return `[${value
      .slice(0, 16)
      .map((item) => show(item, true))
      .join(", ")}]`;
  return Object(value) === value ? Object.prototype.toString.call(value) : String(value);
}
