// The language-neutral form of a rule program. A front end guarantees that rules are well typed,
// that every variable is grounded, and that no negation is recursive.
import type { Span } from "../diagnostics/source.js";

/** A number, or a string. Strings and doubles are interned at run time. */
export type Value = number | string;

/** Where a type is optional below, its absence means `u32`, or `string` for a string constant. */
export type ValueType = "u32" | "i32" | "f64" | "string";

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%";
export type ComparisonOperator = "=" | "!=" | "<" | "<=" | ">" | ">=";

export type AggregateOperator = "count" | "sum" | "min" | "max" | "mean";

export interface RuleSet {
  readonly rules: readonly Rule[];
  readonly outputs: readonly Relation[];
  /** All inputs, whether or not a rule reads them. Only tables that outlast a run need these. */
  readonly inputs?: readonly Relation[];
}

/** Relations are compared by identity. Several may serve one name of the user's. */
export interface Relation {
  readonly name: string;
  /** Tells apart the relations that hold only some of the named relation's rows. */
  readonly part?: "supplied" | "stated" | "seed" | "distinct" | "partial";
  /** One entry for each column, with its name if it has one. */
  readonly fields: readonly (string | undefined)[];
  readonly types?: readonly ValueType[];
  /** Keeps only the least or greatest last column for each key in the others. */
  readonly best?: "min" | "max";
  readonly source:
    | { readonly kind: "input" }
    | {
        readonly kind: "facts";
        readonly rows: readonly (readonly Value[])[];
        readonly origins: readonly (Span | undefined)[];
      }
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
  readonly origin?: Span;
}

export type Literal = Atom | Comparison | Call | Aggregate;

interface FromClause {
  /** The written clause that this is, or is a part of. */
  readonly origin?: Span;
  /** Whether it only prepares a value for that clause. */
  readonly isAuxiliary?: boolean;
}

export interface Atom extends FromClause {
  readonly kind: "atom";
  readonly relation: Relation;
  readonly terms: readonly Term[];
  readonly negated: boolean;
}

export interface Comparison extends FromClause {
  readonly kind: "comparison";
  readonly operator: ComparisonOperator;
  readonly type?: ValueType;
  readonly left: Expression;
  readonly right: Expression;
}

/** A call to an extern: a function if it has a result, and otherwise a constraint. */
export interface Call extends FromClause {
  readonly kind: "call";
  readonly extern: string;
  readonly args: readonly Expression[];
  readonly result?: Variable | Constant;
  readonly negated: boolean;
}

/** Reads only earlier strata. The variables inside it, other than `group`, occur nowhere else. */
export interface Aggregate extends FromClause {
  readonly kind: "aggregate";
  readonly operator: AggregateOperator;
  /** The type of what is aggregated. */
  readonly type: ValueType;
  readonly group: readonly Variable[];
  readonly alternatives: readonly Alternative[];
  readonly result: Variable | Constant;
}

/** One way to match an aggregate's body. Its positive atoms have no wildcards, as those count too. */
export interface Alternative {
  readonly body: readonly Literal[];
  readonly value?: Expression;
  /** Among several alternatives, what is equal for a match that more than one of them finds. */
  readonly identity: readonly (Variable | Constant)[];
}

export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  /** Whether a front end made it up, so that an equal variable of the author's should replace it. */
  readonly isTemporary?: boolean;
  /** For proofs: its type, and its name in the source. */
  readonly type?: ValueType;
  readonly written?: string;
}

export interface Constant {
  readonly kind: "constant";
  readonly value: Value;
  readonly type?: ValueType;
}

/** A zero divisor or a NaN gives an arbitrary value, so a front end adds comparisons to exclude it. */
export interface Arithmetic {
  readonly kind: "arithmetic";
  readonly operator: ArithmeticOperator;
  readonly type?: ValueType;
  readonly left: Expression;
  readonly right: Expression;
}

/** Truncates toward zero. A front end adds comparisons that exclude values out of range. */
export interface Conversion {
  readonly kind: "conversion";
  readonly from: ValueType;
  readonly type: ValueType;
  readonly operand: Expression;
}

export type Term = Variable | Constant | { readonly kind: "wildcard" };
export type Expression = Variable | Constant | Arithmetic | Conversion;

export const WILDCARD: Term = { kind: "wildcard" };

export function variable(name: string, type?: ValueType): Variable {
  return { kind: "variable", name, type };
}

export function constant(value: Value, type?: ValueType): Constant {
  return { kind: "constant", value, type };
}

export function isPositiveAtom(literal: Literal): literal is Atom & { readonly negated: false } {
  return literal.kind === "atom" && !literal.negated;
}

/** The literals of a body, and those inside its aggregates. */
export function literalsIn(body: readonly Literal[]): Literal[] {
  return body.flatMap((literal) =>
    literal.kind === "aggregate"
      ? [literal, ...literal.alternatives.flatMap((each) => literalsIn(each.body))]
      : [literal],
  );
}

export function atomsOf({ body }: Rule): Atom[] {
  return literalsIn(body).filter((literal) => literal.kind === "atom");
}

/** The same literal over other relations. */
export function withRelations(
  literal: Literal,
  replace: (relation: Relation) => Relation,
): Literal {
  if (literal.kind === "atom") return { ...literal, relation: replace(literal.relation) };
  if (literal.kind !== "aggregate") return literal;
  const alternatives = literal.alternatives.map((each) => ({
    ...each,
    body: each.body.map((inner) => withRelations(inner, replace)),
  }));
  return { ...literal, alternatives };
}

/** The rule that puts every row of `from` into `to`. */
export function copyRule(to: Relation, from: Relation): Rule {
  const names = new Set(to.fields);
  const terms = to.fields.map((field, column) =>
    variable(field ?? freshName(`column${column}`, names), to.types?.[column]),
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
