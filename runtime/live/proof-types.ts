// Each type takes the union of the values that the program's columns can hold.
import type { AnyValue } from "../datalog/codec.js";

export type { AnyValue as Value };

interface Conclusion<Value = AnyValue> {
  readonly relation: string;
  readonly row: readonly Value[];
}

interface Written {
  readonly file: string;
  readonly line: number;
}

/** Why a row holds. A proof that is needed in several places is one shared object. */
export type Proof<Value = AnyValue> = SuppliedProof<Value> | FactProof<Value> | RuleProof<Value>;

/** The application supplied the row. */
export interface SuppliedProof<Value = AnyValue> extends Conclusion<Value> {
  readonly kind: "supplied";
}

/** The program states the row. */
export interface FactProof<Value = AnyValue> extends Conclusion<Value>, Written {
  readonly kind: "fact";
}

export interface RuleProof<Value = AnyValue> extends Conclusion<Value>, Written {
  readonly kind: "rule";
  readonly rule: string;
  /** The value of each of the rule's variables. */
  readonly bindings: Readonly<Record<string, Value>>;
  /** A proof for each positive atom, in the order written. */
  readonly premises: readonly Proof<Value>[];
  readonly conditions: readonly Condition<Value>[];
}

/** A clause that held without a premise. */
export interface Condition<Value = AnyValue> {
  readonly kind: "negation" | "comparison" | "constraint";
  readonly clause: string;
  /** Its arguments or its two sides. A wildcard is `null`. */
  readonly values: readonly (Value | null)[];
  /** The positions at which `values` has the value `null`, if there are any. */
  readonly nulls?: readonly number[];
}

/** Why a row does not hold. */
export interface Absence<Value = AnyValue> extends Conclusion<Value> {
  readonly kind: "absent";
  /** One for each rule of the relation, or for each of its alternatives. */
  readonly attempts: readonly Attempt[];
}

export interface Attempt extends Written {
  readonly rule: string;
  /**
   * The first clause that cannot be met together with those before it, or the head if that does not
   * fit the row. It is absent if the rule does derive the row, but a better value displaces it.
   */
  readonly unmet?: string;
}

export type Explanation<Value = AnyValue> = Proof<Value> | Absence<Value>;
