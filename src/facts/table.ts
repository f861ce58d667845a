import type { AnyValue, Codec, ColumnType } from "#runtime/datalog/codec.js";
import type { Rows } from "#runtime/datalog/rows.js";
import type { Symbols } from "#runtime/datalog/symbols.js";

export type Value = AnyValue;

export interface Column {
  readonly name?: string;
  readonly type: ColumnType;
  /** The only strings that the column takes, if its type is a set of them. */
  readonly members?: readonly string[];
}

/** A relation's name and columns. */
export interface Signature {
  readonly name: string;
  readonly columns: readonly Column[];
}

/** A relation of a running program, as fact files are read into it and written from it. */
export interface Table {
  readonly schema: Signature & { readonly codecs: readonly Codec[]; readonly symbols: Symbols };
  readonly rows: Rows;
}

/** Rows of JavaScript values, which are written in the order given. */
export interface Listing {
  readonly schema: Signature;
  readonly values: readonly (readonly Value[])[];
}
