import type { Rows } from "#runtime/datalog/rows.js";
import type { Schema, Value } from "#runtime/eclair/schema.js";

/** A relation's name and columns. */
export type Signature = Pick<Schema, "name" | "columns">;

/** A relation of a running program, as fact files are read into it and written from it. */
export interface Table {
  readonly schema: Schema;
  readonly rows: Rows;
}

/** Rows of JavaScript values, which are written in the order given. */
export interface Listing {
  readonly schema: Signature;
  readonly values: readonly (readonly Value[])[];
}
