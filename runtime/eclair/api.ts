import type { Explanation } from "../live/proof-types.js";

/** A `@type`. A plain value fits it, but a value of another named type does not. */
export type Named<Base, Name extends string> = Base & { readonly __type?: Name };

/** A value as an application may give it: a safe integer may stand for a `bigint`. */
export type Given<Value> = Value extends bigint
  ? Value | (number & ("__type" extends keyof Value ? Pick<Value, "__type"> : unknown))
  : Value;

type GivenRow<Row extends unknown[]> = Row | { [Position in keyof Row]: Given<Row[Position]> };

type NullableIn<Fields> = {
  [Name in keyof Fields]: null extends Fields[Name] ? Name : never;
}[keyof Fields];

/** A property that may be `null` may also be absent. */
export type GivenObject<Fields> = Fields extends unknown
  ? { readonly [Name in Exclude<keyof Fields, NullableIn<Fields>>]: Given<Fields[Name]> } & {
      readonly [Name in NullableIn<Fields>]?: Given<Fields[Name]> | undefined;
    }
  : never;

/** An object with these properties. Any others are ignored. */
type Having<Fields> =
  Fields | GivenObject<Fields> | (GivenObject<Fields> & Readonly<Record<string, unknown>>);

/**
 * Rows as tuples, or as objects if all fields have names. Where every column is a `u32`, their
 * values may also come end to end.
 */
export type Facts<Row extends unknown[], Fields = never> =
  Iterable<Readonly<GivenRow<Row>> | Having<Fields>> | (Row extends number[] ? Uint32Array : never);

/** The facts that an application supplies. Queries see a change at once, and outputs after a run. */
export interface InputRelation<Row extends unknown[]> {
  add(...row: GivenRow<Row>): void;
  /** Adds all of the rows or, if one is refused, none. */
  addAll(rows: Facts<Row>): void;
  delete(...row: GivenRow<Row>): void;
  clear(): void;
}

/** Values for some columns by position: `{ 1: "b" }` or `[undefined, "b"]`. */
type ByPosition<Row> = { readonly [Position in keyof Row & `${number}`]?: Given<Row[Position]> };

/** An object that leaves out a field called `valueOf` still has the one that it inherits. */
type ByName<Fields> = {
  readonly [Name in keyof Fields]?:
    Given<Fields[Name]> | (Name extends keyof Inherited ? Inherited[Name] : never);
};

type Inherited = typeof Object.prototype;

type Pattern<Row extends unknown[], Fields> =
  Partial<Fields> | ByName<Fields> | ByPosition<Row> | Readonly<Partial<GivenRow<Row>>>;

/** The rows of the last finished run, in an order that is unspecified but repeatable. */
export interface OutputRelation<Row extends unknown[], Fields = never> extends Iterable<Row> {
  readonly size: number;
  has(...row: GivenRow<Row>): boolean;
  /** The rows with the given values. The first lookup on a set of columns builds an index. */
  where(pattern: Pattern<Row, Fields>): Row[];
  toArray(): Row[];
}

/** An output whose fields all have names. */
export interface NamedOutputRelation<Row extends unknown[], Fields> extends OutputRelation<
  Row,
  Fields
> {
  has(row: Having<Fields>): boolean;
  has(...row: GivenRow<Row>): boolean;
  /** As `where`, but gives objects. */
  select(pattern: Pattern<Row, Fields>): Fields[];
  toObjects(): Fields[];
}

/** An input, which can be read like an output. It shows its facts as they are now. */
export interface ReadableInput<Row extends unknown[], Fields = never>
  extends InputRelation<Row>, OutputRelation<Row, Fields> {
  /** Removes the rows that `where` would give. */
  deleteWhere(pattern: Pattern<Row, Fields>): void;
}

/** An input whose fields all have names, so that its rows may be objects. */
export interface NamedInput<Row extends unknown[], Fields>
  extends Omit<ReadableInput<Row, Fields>, "has">, NamedOutputRelation<Row, Fields> {
  add(row: Having<Fields>): void;
  add(...row: GivenRow<Row>): void;
  /** Adds all of the rows or, if one is refused, none. */
  addAll(rows: Facts<Row, Fields>): void;
  delete(row: Having<Fields>): void;
  delete(...row: GivenRow<Row>): void;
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
export interface Explainable<Row extends unknown[], Value = number | string> {
  /** Why the last finished run did, or did not, derive the row. */
  explain(...row: GivenRow<Row>): Explanation<Value>;
}
