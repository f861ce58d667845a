export type Value = number | string;

interface Conclusion {
  readonly relation: string;
  readonly row: readonly Value[];
}

interface Written {
  readonly file: string;
  readonly line: number;
}

/** Why a row holds. A proof that is needed in several places is one shared object. */
export type Proof = SuppliedProof | FactProof | RuleProof;

/** The application supplied the row. */
export interface SuppliedProof extends Conclusion {
  readonly kind: "supplied";
}

/** The program states the row. */
export interface FactProof extends Conclusion, Written {
  readonly kind: "fact";
}

export interface RuleProof extends Conclusion, Written {
  readonly kind: "rule";
  readonly rule: string;
  /** The value of each of the rule's variables. */
  readonly bindings: Readonly<Record<string, Value>>;
  /** A proof for each positive atom, in the order written. */
  readonly premises: readonly Proof[];
  readonly conditions: readonly Condition[];
}

/** A clause that held without a premise. */
export interface Condition {
  readonly kind: "negation" | "comparison" | "constraint";
  readonly clause: string;
  /** Its arguments or its two sides. A wildcard is `null`. */
  readonly values: readonly (Value | null)[];
}

/** Why a row does not hold. */
export interface Absence extends Conclusion {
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

export type Explanation = Proof | Absence;
