import type { Rows } from "#runtime/datalog/rows.js";
import type { Schema } from "#runtime/eclair/schema.js";

/** A relation of a running program, as fact files are read into it and written from it. */
export interface Table {
  readonly schema: Schema;
  readonly rows: Rows;
}
