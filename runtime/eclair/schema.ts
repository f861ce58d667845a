import type { AnyValue, Codec, Codecs, ColumnType } from "../datalog/codec.js";
import type { Rows } from "../datalog/rows.js";
import type { Store } from "../datalog/store.js";
import type { Symbols } from "../datalog/symbols.js";
import { ValueError } from "../errors.js";

export type Value = AnyValue;
export type { Codec, Codecs, ColumnType };

export interface Column {
  readonly name?: string;
  readonly type: ColumnType;
  /** For a set of strings, the ones that it has, and `oneOf`, which other programs do not bundle. */
  readonly members?: readonly string[];
  readonly narrow?: (codec: Codec, column: Column) => Codec;
}

export function codecFor(column: Column, codecs: Codecs): Codec {
  const codec = codecs[column.type]!;
  return column.narrow?.(codec, column) ?? codec;
}

export function integerCodec(expected: string, decode: (stored: number) => number): Codec<number> {
  const encode = (value: number): number => value | 0;
  const fits = (value: unknown): value is number =>
    typeof value === "number" && decode(value) === value;
  return { expected, fits, encode, find: encode, decode, compare: (a, b) => decode(a) - decode(b) };
}

/** What a generated module knows about a relation. */
export interface Shape {
  readonly name: string;
  readonly columns: readonly Column[];
  // A literal in the module makes rows several times faster than code that serves every shape can.
  readonly tuple?: Maker<unknown[]>;
  readonly object?: Maker<object>;
}

type Maker<Row> = (...values: Value[]) => Row;

/** Makes a row of the stored values that start at `at`. */
export type Reader<Row> = (data: ArrayLike<number>, at: number) => Row;

/** The columns of one relation, in one program instance. */
export class Schema {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly codecs: readonly Codec[];
  /** Whether rows may be objects. */
  readonly isNamed: boolean;
  /** Present if the program has strings. */
  readonly symbols: Symbols;
  readonly decodeRow: Reader<Value[]>;
  readonly decodeObject: Reader<object>;

  constructor({ name, columns, tuple, object }: Shape, store: Store) {
    this.name = name;
    this.columns = columns;
    this.codecs = columns.map((column) => codecFor(column, store.codecs));
    this.isNamed = columns.every((column) => column.name);
    this.symbols = store.symbols;
    this.decodeRow = readerOf(this.codecs, (tuple as Maker<Value[]>) ?? ((...values) => values));
    this.decodeObject = readerOf(
      this.codecs,
      object ??
        ((...values) =>
          Object.fromEntries(values.map((value, i) => [columns[i]!.name ?? i, value]))),
    );
  }

  checked(column: number, value: unknown): Value {
    const codec = this.codecs[column]!;
    if (codec.fits(value)) return value;
    const place = `${this.name}, column ${this.columns[column]!.name ?? column}`;
    throw mismatch(place, codec.expected, value);
  }

  /** One value of a row that an application gave as a tuple or as an object. */
  valueIn(row: unknown, column: number): Value {
    const { columns } = this;
    if (Array.isArray(row)) {
      if (row.length === columns.length) return this.checked(column, row[column]);
    } else if (this.isNamed && isObject(row)) {
      return this.checked(column, (row as Record<string, unknown>)[columns[column]!.name!]);
    }
    throw new ValueError(`${this.name}: expected a row of ${columns.length}, got ${show(row)}`);
  }

  append(row: unknown, rows: Rows): void {
    const { codecs } = this;
    const data = rows.reserve(codecs.length);
    for (let i = 0; i < codecs.length; i++)
      data[rows.length + i] = codecs[i]!.encode(this.valueIn(row, i));
    rows.length += codecs.length;
  }

  /** The stored form of the row in a method's arguments, for looking it up. */
  find(args: readonly unknown[]): number[] {
    return this.codecs.map((codec, column) => codec.find(this.valueIn(rowIn(args), column)));
  }
}

/** The row in a method's arguments: `add(1, 2)` or `add({ from: 1, to: 2 })`. */
export function rowIn(args: readonly unknown[]): unknown {
  return args.length === 1 && isObject(args[0]) ? args[0] : args;
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function readerOf<Row>(codecs: readonly Codec[], make: Maker<Row>): Reader<Row> {
  const [a, b, c] = codecs.map(({ decode }) => decode);
  if (codecs.length === 1) return (data, at) => make(a!(data[at]!));
  if (codecs.length === 2) return (data, at) => make(a!(data[at]!), b!(data[at + 1]!));
  if (codecs.length === 3)
    return (data, at) => make(a!(data[at]!), b!(data[at + 1]!), c!(data[at + 2]!));
  return (data, at) => make(...codecs.map((codec, column) => codec.decode(data[at + column]!)));
}

export function mismatch(place: string, expected: string, value: unknown): ValueError {
  const isTooLarge = /32 /.test(expected) && typeof value === "number" && value >= 2 ** 31;
  const remedy = isTooLarge ? "; use u64 or i64" : "";
  return new ValueError(`${place}: expected ${expected}, got ${show(value)}${remedy}`);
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
