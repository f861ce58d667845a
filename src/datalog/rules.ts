// The language-neutral form of a rule program. A front end guarantees that rules are well typed,
// that every variable is grounded, and that no negation is recursive.
import type { Span } from "../diagnostics/source.js";

/** A `u32`, or a string that is interned at run time. */
export type Value = number | string;

export type ArithmeticOperator = "+" | "-" | "*" | "/";
export type ComparisonOperator = "=" | "!=" | "<" | "<=" | ">" | ">=";

export interface RuleSet {
  readonly rules: readonly Rule[];
  readonly outputs: readonly Relation[];
}

/** Relations are compared by identity. Several may serve one name of the user's. */
export interface Relation {
  readonly name: string;
  /** Tells apart the relations that hold only some of the named relation's rows. */
  readonly part?: "supplied" | "stated" | "seed";
  /** One entry for each column, with its name if it has one. */
  readonly fields: readonly (string | undefined)[];
  readonly source:
    | { readonly kind: "input" }
    | { readonly kind: "facts"; readonly rows: readonly (readonly Value[])[] }
    | { readonly kind: "rules" };
}

export interface Rule {
  readonly head: Head;
  /** In the order written, which matters only to the guards of calls. */
  readonly body: readonly Literal[];
  /** Absent from rules that the compiler made up. */
  readonly origin?: Span;
}

export interface Head {
  readonly relation: Relation;
  readonly args: readonly Expression[];
}

export type Literal = Atom | Comparison | Call;

export interface Atom {
  readonly kind: "atom";
  readonly relation: Relation;
  readonly terms: readonly Term[];
  readonly negated: boolean;
}

export interface Comparison {
  readonly kind: "comparison";
  readonly operator: ComparisonOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** A call to an extern: a function if it has a result, and otherwise a constraint. */
export interface Call {
  readonly kind: "call";
  readonly extern: string;
  readonly args: readonly Expression[];
  readonly result?: Variable | Constant;
  readonly negated: boolean;
}

export interface Variable {
  readonly kind: "variable";
  readonly name: string;
}

export interface Constant {
  readonly kind: "constant";
  readonly value: Value;
}

/** Dividing by zero gives an arbitrary value, so a front end adds a comparison that excludes it. */
export interface Arithmetic {
  readonly kind: "arithmetic";
  readonly operator: ArithmeticOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export type Term = Variable | Constant | { readonly kind: "wildcard" };
export type Expression = Variable | Constant | Arithmetic;

export const WILDCARD: Term = { kind: "wildcard" };

export function variable(name: string): Variable {
  return { kind: "variable", name };
}

export function constant(value: Value): Constant {
  return { kind: "constant", value };
}

export function isPositiveAtom(literal: Literal): literal is Atom & { readonly negated: false } {
  return literal.kind === "atom" && !literal.negated;
}

export function atomsOf({ body }: Rule): Atom[] {
  return body.filter((literal) => literal.kind === "atom");
}

/** The rule that puts every row of `from` into `to`. */
export function copyRule(to: Relation, from: Relation): Rule {
  const names = new Set(to.fields);
  const terms = to.fields.map((field, column) =>
    variable(field ?? freshName(`column${column}`, names)),
  );
  return {
    head: { relation: to, args: terms },
    body: [{ kind: "atom", relation: from, terms, negated: false }],
  };
}

/** A name like `base` that is not yet among `taken`, to which it is added. */
export function freshName(base: string, taken: Set<string | undefined>): string {
  let name = base;
  for (let suffix = 2; taken.has(name); suffix++) name = `${base}${suffix}`;
  taken.add(name);
  return name;
}
