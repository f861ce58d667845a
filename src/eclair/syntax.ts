import type { ArithmeticOperator, ComparisonOperator } from "../datalog/rules.js";
import type { Span } from "../diagnostics/source.js";

interface Node<Kind> {
  readonly kind: Kind;
  readonly span: Span;
}

export interface Name {
  readonly text: string;
  readonly span: Span;
}

export type Declaration = Definition | Extern | Rule;

export interface Field {
  readonly name?: Name;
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

/** A fact is a rule without a body. */
export interface Rule extends Node<"rule"> {
  readonly head: Application;
  readonly body: readonly Clause[];
}

export type Clause = Application | Negation | Comparison;

/** An atom or an extern call; only the name's declaration tells them apart. */
export interface Application extends Node<"application"> {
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

export interface Variable extends Node<"variable"> {
  readonly name: string;
}

export interface Arithmetic extends Node<"arithmetic"> {
  readonly operator: ArithmeticOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export type Expression =
  | Variable
  | Arithmetic
  | Application
  | (Node<"number"> & { readonly value: number })
  | (Node<"string"> & { readonly value: string })
  | Node<"wildcard">
  | Node<"hole">;

/** The atom of a clause, negated or not. */
export function atomOf(clause: Clause): Application | undefined {
  if (clause.kind === "comparison") return undefined;
  return clause.kind === "negation" ? clause.atom : clause;
}

/** The expressions directly inside a node. */
export function operandsOf(node: Clause | Expression): readonly Expression[] {
  switch (node.kind) {
    case "application":
      return node.args;
    case "negation":
      return node.atom.args;
    case "comparison":
    case "arithmetic":
      return [node.left, node.right];
    default:
      return [];
  }
}

/** Every occurrence of a variable in `nodes`, from left to right. */
export function variablesIn(
  nodes: readonly (Clause | Expression)[],
  found: Variable[] = [],
): Variable[] {
  for (const node of nodes) {
    if (node.kind === "variable") found.push(node);
    else variablesIn(operandsOf(node), found);
  }
  return found;
}
