// The tree that the parser builds. Its few writable fields are filled in by the checks.
import type {
  AggregateOperator,
  ArithmeticOperator,
  ComparisonOperator,
  ValueType,
} from "../datalog/rules.js";
import type { Span } from "../diagnostics/source.js";

interface Node<Kind> {
  readonly kind: Kind;
  readonly span: Span;
}

interface ValueNode<Kind> extends Node<Kind> {
  type?: ValueType;
}

export interface Name {
  readonly text: string;
  readonly span: Span;
}

export type Declaration = Definition | Extern | Import | Query | Rule;

export interface Field {
  readonly name?: Name;
  /** `min` or `max`. */
  readonly best?: Name;
  readonly type: Name;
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
  readonly result?: Name;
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

/** An atom, an extern call or a conversion; only the name's declaration tells them apart. */
export interface Application extends ValueNode<"application"> {
  readonly name: Name;
  readonly args: readonly Expression[];
}

export interface Negation extends Node<"negation"> {
  readonly atom: Application;
}

export interface Comparison extends Node<"comparison"> {
  readonly operator: ComparisonOperator;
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
}

export interface Aggregate extends ValueNode<"aggregate"> {
  readonly operator: AggregateOperator;
  /** Absent from `count`. */
  readonly value?: Expression;
  readonly body: Body;
  /** The ids of the variables that form its group. */
  shared: readonly string[];
}

export type Expression =
  | Variable
  | Arithmetic
  | Application
  | Aggregate
  | NumberLiteral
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
  return (
    body.length === 0 && heads[0]!.args.every(({ kind }) => kind === "number" || kind === "string")
  );
}
