// Every value is stored in a row as a signed 32-bit integer. A codec knows what that integer means.

export type BaseType = "u32" | "i32" | "u64" | "i64" | "f64" | "string" | "bool";
export type ColumnType = BaseType | `${BaseType}?`;

/** A value as an application sees it. */
export type AnyValue = number | bigint | string | boolean | null;

/** How every optional type stores `null`. No id is negative, and -1 stands for a value without one. */
export const NULL = -2;

/** Converts the values of one type between the application's form and the stored one. */
export interface Codec<Type extends AnyValue = AnyValue> {
  /** The type, as an error describes it. */
  readonly expected: string;
  fits(value: unknown): value is Type;
  encode(value: Type): number;
  /** Like `encode`, but gives -1 for a pooled value that no row has ever held. */
  find(value: Type): number;
  decode(stored: number): Type;
  /** Negative, zero or positive as stored value `a` comes before, equals or follows `b`. */
  compare(a: number, b: number): number;
  /** Gives a stand-in for a value that JSON has no form for. `fits` accepts it. */
  toJson?(value: Type): string | number | undefined;
  /** The table that gives such values their ids, if they need one. */
  readonly pool?: { readonly count: number; clear(): void };
}

export type Codecs = Partial<Record<ColumnType, Codec>>;
