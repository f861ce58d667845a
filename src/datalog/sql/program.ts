// What a front end hands over to get a script: its rules, and how they meet the user's database.
import type { Span } from "../../diagnostics/source.js";
import type { Query } from "../query/plan.js";
import type { Rule, RuleSet, ValueType } from "../rules.js";

export interface SqlProgram {
  readonly ruleSet: RuleSet;
  /** Both are in the order of the rule set's `inputs` and `outputs`. */
  readonly inputs: readonly Declaration[];
  readonly outputs: readonly Declaration[];
  readonly queries: readonly SqlQuery[];
  /** The rules of the queries, and all those that they may read. */
  readonly queryRules: readonly Rule[];
}

/** A table or function that the user knows by name. */
export interface Declaration {
  readonly name: string;
  readonly span: Span;
  readonly columns: readonly DeclaredColumn[];
}

export interface DeclaredColumn {
  readonly name: string;
  readonly span: Span;
  readonly type: ValueType;
  /** The only strings that it may hold, if its type is a set. */
  readonly members?: readonly string[];
}

/** Its columns are its parameters, and then its results. */
export type SqlQuery = Query & Declaration;
