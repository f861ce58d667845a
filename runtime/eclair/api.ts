import type { Explanation } from "../live/proof-types.js";

/** Rows as tuples. Where every column is a `u32`, their values may also come end to end. */
export type Facts<Row extends unknown[]> =
  Iterable<Readonly<Row>> | (Row extends number[] ? Uint32Array : never);

/** The facts that an application supplies. Changes show in the outputs after the next run. */
export interface InputRelation<Row extends unknown[]> {
  add(...row: Row): void;
  /** Adds all of the rows or, if one is refused, none. */
  addAll(rows: Facts<Row>): void;
  delete(...row: Row): void;
  clear(): void;
}

/** Values for some columns by position: `{ 1: "b" }` or `[undefined, "b"]`. */
type ByPosition<Row> = { readonly [Position in keyof Row & `${number}`]?: Row[Position] };

/** The rows of the last finished run, in an order that is unspecified but repeatable. */
export interface OutputRelation<Row extends unknown[], Fields = never> extends Iterable<Row> {
  readonly size: number;
  has(...row: Row): boolean;
  /** The rows with the given values. The first lookup on a set of columns builds an index. */
  where(pattern: Partial<Fields> | ByPosition<Row> | Readonly<Partial<Row>>): Row[];
  toArray(): Row[];
}

/** An output whose fields all have names. */
export interface NamedOutputRelation<Row extends unknown[], Fields> extends OutputRelation<
  Row,
  Fields
> {
  toObjects(): Fields[];
}

/** What one run did to an output. A row that went and came back is in neither list. */
export interface Change<Row> {
  readonly added: Row[];
  readonly removed: Row[];
}

/** An output of a module that was compiled with `--incremental`. */
export interface Subscribable<Row> {
  /** Calls `listener` after each run that changes the output, until the returned function is called. */
  subscribe(listener: (change: Change<Row>) => void): () => void;
}

/** An output of a module that was compiled with `--explain`. */
export interface Explainable<Row extends unknown[]> {
  /** Why the last finished run did, or did not, derive the row. */
  explain(...row: Row): Explanation;
}
