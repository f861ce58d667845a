// The tree that the parser builds. Its few writable fields are filled in by the checks.
import type { BuiltinName } from "../datalog/builtins.js";
import type {
  AggregateOperator,
  ArithmeticOperator,
  ComparisonOperator,
  ValueType,
} from "../datalog/rules.js";
import type { Span } from "../diagnostics/source.js";
import type { Type } from "./types.js";

interface Node<Kind> {
  readonly kind: Kind;
  readonly span: Span;
}

interface ValueNode<Kind> extends Node<Kind> {
  /** How it is stored. A named type is stored as its base. */
  type?: ValueType;
  /** The `@type` that it has, if any. */
  typeName?: string;
}

export interface Name {
  readonly text: string;
  readonly span: Span;
}

/** A type as it is written. Its span leaves out the `?`. */
export interface TypeName extends Name {
  readonly isOptional?: boolean;
  /** What the name stands for, unless it is misspelt. */
  meaning?: Type;
}

export type Declaration = Definition | Extern | TypeDeclaration | Import | Query | Rule;

export interface Field {
  readonly name?: Name;
  /** `min` or `max`. */
  readonly best?: Name;
  readonly type: TypeName;
  readonly span: Span;
}

export interface Definition extends Node<"definition"> {
  readonly name: Name;
  readonly fields: readonly Field[];
  readonly qualifiers: readonly Name[];
  readonly comment?: string;
}

export interface Extern extends Node<"extern"> {
  readonly name: Name;
  readonly fields: readonly Field[];
  /** Absent for a constraint. */
  readonly result?: TypeName;
  readonly comment?: string;
}

/** It has either a `base` or, as a set of strings, `members`. */
export interface TypeDeclaration extends Node<"type"> {
  readonly name: Name;
  readonly base?: TypeName;
  readonly members?: readonly Name[];
  readonly comment?: string;
}

export interface Import extends Node<"import"> {
  readonly path: Name;
}

/** Its parameters and results are fields, whose names are variables of the body. */
export interface Query extends Node<"query"> {
  readonly name: Name;
  readonly parameters: readonly Field[];
  /** Empty where the answer is yes or no. */
  readonly results: readonly Field[];
  readonly body: Body;
  readonly order: readonly SortKey[];
  readonly limit?: NumberLiteral | Variable;
  readonly comment?: string;
}

export interface SortKey {
  readonly name: Name;
  readonly descending: boolean;
  readonly span: Span;
}

/** A fact is a rule with one head and no body. */
export interface Rule extends Node<"rule"> {
  readonly heads: readonly Application[];
  readonly body: Body;
  /** These two are as in `datalog/rules.ts`. */
  isUnbounded?: boolean;
  mayLevelOff?: boolean;
}

export type Body = readonly Clause[];
export type Clause = SimpleClause | Disjunction;
export type SimpleClause = Application | Negation | Comparison;

/** An atom, or a call to an extern, a built-in or a conversion. Only the checks can tell which. */
export interface Application extends ValueNode<"application"> {
  readonly name: Name;
  /** Where fields are named, the checks put these in the order of the columns, and fill the gaps. */
  args: readonly Expression[];
  /** The field name before each argument, if any has one. */
  labels?: readonly (Name | undefined)[];
  builtin?: BuiltinName;
  convertsTo?: Type;
}

export interface Negation extends Node<"negation"> {
  readonly atom: Application;
}

export interface Comparison extends Node<"comparison"> {
  readonly operator: ComparisonOperator;
  /** Whether lowering made it up, so that proofs leave it out. */
  readonly isImplied?: boolean;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Disjunction extends Node<"disjunction"> {
  readonly branches: readonly Body[];
  /** The ids of its variables that are also used around it. */
  shared?: readonly string[];
}

export interface Variable extends ValueNode<"variable"> {
  readonly name: string;
  /** Tells apart variables of one name that belong to different aggregates or branches. */
  id: string;
}

export interface Arithmetic extends ValueNode<"arithmetic"> {
  readonly operator: ArithmeticOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface NumberLiteral extends ValueNode<"number"> {
  readonly value: number;
  /** Whether it is written with a point or an exponent. */
  readonly isFloat: boolean;
  /** Present for an integer that `value` may have rounded. */
  readonly digits?: string;
}

/** `true`, `false` or `null`. The parser gives a variable, which the checks turn into this. */
export interface WordLiteral extends ValueNode<"word"> {
  readonly value: boolean | null;
}

export interface Aggregate extends ValueNode<"aggregate"> {
  readonly operator: AggregateOperator;
  /** Absent from `count`, unless that is `count distinct`. */
  readonly value?: Expression;
  readonly body: Body;
  /** The ids of its variables that are also used around it. All but `witnesses` form its group. */
  shared: readonly string[];
  /** Those that only this `min` or `max` gives values: the ones at which its result is reached. */
  witnesses?: readonly string[];
}

export type Expression =
  | Variable
  | Arithmetic
  | Application
  | Aggregate
  | NumberLiteral
  | WordLiteral
  | (ValueNode<"negative"> & { readonly operand: Expression })
  | (ValueNode<"string"> & { readonly value: string })
  | ValueNode<"wildcard">
  | ValueNode<"hole">;

export type Part = Clause | Expression;

/** The clauses and expressions directly inside a node. */
export function partsOf(node: Part): readonly Part[] {
  switch (node.kind) {
    case "application":
      return node.args;
    case "negation":
      return node.atom.args;
    case "comparison":
    case "arithmetic":
      return [node.left, node.right];
    case "negative":
      return [node.operand];
    case "disjunction":
      return node.branches.flat();
    case "aggregate":
      return node.value ? [node.value, ...node.body] : node.body;
    default:
      return [];
  }
}

/** `nodes` and all that is inside them, from left to right. `enters` can keep the walk out of a node. */
export function walk(
  nodes: readonly Part[],
  enters?: (node: Part) => boolean,
  found: Part[] = [],
): Part[] {
  for (const node of nodes) {
    found.push(node);
    if (enters?.(node) ?? true) walk(partsOf(node), enters, found);
  }
  return found;
}

/** Every occurrence of a variable in `nodes`. */
export function variablesIn(nodes: readonly Part[], enters?: (node: Part) => boolean): Variable[] {
  return walk(nodes, enters).filter((node) => node.kind === "variable");
}

export function isScope(node: Part): node is Aggregate | Disjunction {
  return node.kind === "aggregate" || node.kind === "disjunction";
}

/** The aggregates in `nodes` that are inside no other aggregate, and in no disjunction. */
export function directAggregates(nodes: readonly Part[]): Aggregate[] {
  return walk(nodes, (node) => !isScope(node)).filter((node) => node.kind === "aggregate");
}

export function isExtreme(node: Part): boolean {
  return node.kind === "aggregate" && (node.operator === "min" || node.operator === "max");
}

export function groupOf({ shared, witnesses = [] }: Aggregate): string[] {
  return shared.filter((id) => !witnesses.includes(id));
}

/** The ids of the variables that `nodes` take from the body that they are in. */
export function freeIds(nodes: readonly Part[]): string[] {
  return walk(nodes, (node) => !isScope(node)).flatMap((node) => {
    if (node.kind === "variable") return [node.id];
    return isScope(node) ? (node.shared ?? []) : [];
  });
}

/** The clauses of a body, with those of every branch in place of a disjunction. */
export function simpleClausesOf(body: Body): SimpleClause[] {
  return body.flatMap((clause) =>
    clause.kind === "disjunction" ? simpleClausesOf(clause.branches.flat()) : [clause],
  );
}

/** A fact of literals alone. A program may have very many, so the phases spare them what they can. */
export function isPlainFact({ heads, body }: Rule): boolean {
  const isLiteral = ({ kind }: Expression): boolean =>
    kind === "number" || kind === "string" || kind === "word";
  return body.length === 0 && heads[0]!.args.every(isLiteral);
}
