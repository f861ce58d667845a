// The language-neutral form of a rule program. A front end guarantees that rules are well typed,
// that every variable is grounded, and that no negation is recursive.
import type { Span } from "../diagnostics/source.js";
import type { BuiltinName } from "./builtins.js";
import type { BaseType, Value, ValueType } from "./types.js";

export type { Value, ValueType };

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
  readonly part?:
    | "supplied"
    | "stated"
    | "seed"
    | "distinct"
    | "partial"
    | "optional"
    | "query"
    | "stage"
    | "reached"
    | "demanded";
  /** One entry for each column, with its name if it has one. */
  readonly fields: readonly (string | undefined)[];
  readonly types: readonly ValueType[];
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
  /** Whether it feeds its recursion new values that no clause bounds, as `n(x + 1) :- n(x)` does. */
  readonly isUnbounded?: boolean;
  /**
   * Whether it tests, divides or caps a best value of its own recursion. A cycle of such rules can
   * improve a value many times and still end, whereas one that only adds never ends.
   */
  readonly mayLevelOff?: boolean;
}

export interface Head {
  readonly relation: Relation;
  readonly args: readonly Expression[];
  readonly origin?: Span;
}

export type Literal = Atom | Comparison | Computation;

/** Takes the values of its inputs, and gives its `result` a value or checks the one that it has. */
export type Computation = Call | Aggregate | Enumeration;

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

/** Both sides have one type. A test such as `contains(s, part)` is a comparison with `true`. */
export interface Comparison extends FromClause {
  readonly kind: "comparison";
  readonly operator: ComparisonOperator;
  /** For proofs: whether it was written as such a test. */
  readonly isTest?: boolean;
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

/** Holds for each value of a built-in that has many, as in `n = range(0, 3)`. */
export interface Enumeration extends FromClause {
  readonly kind: "enumeration";
  readonly builtin: BuiltinName;
  readonly args: readonly Expression[];
  readonly result: Variable | Constant;
}

/** Reads only earlier strata. The variables inside it, other than `group`, occur nowhere else. */
export interface Aggregate extends FromClause {
  readonly kind: "aggregate";
  readonly operator: AggregateOperator;
  /** The type of what is aggregated. */
  readonly type: BaseType;
  readonly group: readonly Variable[];
  readonly alternatives: readonly Alternative[];
  readonly result: Variable | Constant;
}

/** One way to match an aggregate's body. Its positive atoms have no wildcards, as those count too. */
export interface Alternative {
  readonly body: readonly Literal[];
  readonly value?: Expression;
  /**
   * Matches in which these are equal count as one, whichever alternatives find them. It is equally
   * long in all alternatives, and empty where every match counts.
   */
  readonly identity: readonly (Variable | Constant)[];
}

export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  /** One variable may be a `T?` here and a `T` there, where the two are stored alike. */
  readonly type: ValueType;
  /** Whether a front end made it up, so that an equal variable of the author's should replace it. */
  readonly isTemporary?: boolean;
  /** For proofs: its name in the source. */
  readonly written?: string;
}

export interface Constant {
  readonly kind: "constant";
  readonly value: Value;
  readonly type: ValueType;
}

/** A zero divisor or a NaN gives an arbitrary value, so a front end adds comparisons to exclude it. */
export interface Arithmetic {
  readonly kind: "arithmetic";
  readonly operator: ArithmeticOperator;
  readonly type: ValueType;
  readonly left: Expression;
  readonly right: Expression;
}

/**
 * Goes from one number type to another, truncating toward zero, or between `T` and `T?`. A front end
 * adds comparisons that exclude `null` and values out of range.
 */
export interface Conversion {
  readonly kind: "conversion";
  readonly from: ValueType;
  readonly type: ValueType;
  readonly operand: Expression;
}

/** A built-in with one value. Its type is optional if it may have none. */
export interface BuiltinCall {
  readonly kind: "builtin";
  readonly builtin: BuiltinName;
  readonly type: ValueType;
  readonly args: readonly Expression[];
}

export type Term = Variable | Constant | { readonly kind: "wildcard" };
export type Expression = Variable | Constant | Arithmetic | Conversion | BuiltinCall;

export const WILDCARD: Term = { kind: "wildcard" };

export function variable(name: string, type: ValueType): Variable {
  return { kind: "variable", name, type };
}

export function constant(value: Value, type: ValueType): Constant {
  return { kind: "constant", value, type };
}

export function isPositiveAtom(literal: Literal): literal is Atom & { readonly negated: false } {
  return literal.kind === "atom" && !literal.negated;
}

export function isComputation(literal: Literal): literal is Computation {
  return literal.kind !== "atom" && literal.kind !== "comparison";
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
    variable(field ?? freshName(`column${column}`, names), to.types[column]!),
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
