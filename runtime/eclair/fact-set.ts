import type { Columns } from "../datalog/columns.js";
import type { Rows } from "../datalog/rows.js";

/**
 * The facts of one input, in their stored form. Adding only appends to `rows`, copies and all, which
 * is as much as a run needs. What it takes to look a row up is built when that is first asked for.
 */
export interface FactSet {
  readonly rows: Rows;
  /** Its owner raises it with every change. */
  version: number;
  readonly size: number;
  has(row: readonly number[]): boolean;
  /** The rows whose `columns` have the values in `key`, end to end. */
  matching(columns: Columns, key: readonly number[]): number[];
  /** Says whether the row was there. */
  remove(row: readonly number[]): boolean;
  clear(): void;
  /** Makes `rows` hold exactly the current facts, each once if `size` has just been read. */
  complete(): Rows;
  /** For when the values in complete rows have been changed in place. */
  dropIndexes(): void;
}
