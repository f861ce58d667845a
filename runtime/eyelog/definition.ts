// What a generated module tells the runtime about its program.
import type { Rows } from "../datalog/rows.js";
import type { Store } from "../datalog/store.js";
import type { Machine } from "./machine.js";

/** The rest of a search: it gives the step that follows it, or nothing to backtrack. */
export type Step = () => Step | undefined;

/**
 * Compiled clauses. After `depth` come the call's arguments, the step to take on success, and
 * optionally the set of clauses to try.
 */
export type Procedure = (m: Machine, depth: number, ...rest: never[]) => Step | undefined;

export interface Predicate {
  /** Its position in the definition. */
  readonly id: number;
  readonly name: string;
  readonly arity: number;
  /** Absent if its clauses are rows and it is never tabled. */
  readonly solve?: Procedure;
  /** The set of all the clauses of `solve`. Without it, `solve` takes `EVERY_CLAUSE`. */
  readonly clauses?: number;
  /** The ids of the predicates whose clauses its direct functions run. */
  readonly direct?: readonly number[];
  /**
   * Clauses kept as data, in chunks of Eyelog text. A fact stands for itself. A rule is a list: its
   * place in `rules`, its head, and the constants that set it apart from others of its shape.
   */
  readonly rows?: readonly string[];
  /** Each takes a row's constants after the call's arguments. */
  readonly rules?: readonly Procedure[];
  /** For a predicate that may be tabled, a number that it shares with those it recurses through. */
  readonly group?: number;
  readonly memoized?: boolean;
  /** Whether binding an argument only selects among its answers, so that calls can share a table. */
  readonly selective?: boolean;
}

/** Recursive predicates in the Datalog fragment, whose whole model can be computed bottom-up. */
export interface Model {
  readonly group: number;
  /** Gives each member's rows under its `name/arity`. Values are symbols for printed terms. */
  readonly evaluate: (store: Store) => Record<string, Rows>;
  /** Each is an input that holds the facts among its rows. */
  readonly members: readonly Predicate[];
  /** Each is an input that holds all of its answers. */
  readonly inputs: readonly Predicate[];
  /** The built-in tests that the rules call as externs. */
  readonly tests: readonly string[];
}

export interface Definition {
  readonly predicates: readonly Predicate[];
  readonly models: readonly Model[];
}

/** A set of clauses has a bit for each, within an integer that engines do not box. */
export const MAX_COMPILED_CLAUSES = 30;
/** The set that a call begins with. Tabling and `deferCall` call again with all its clauses. */
export const NEW_CALL = -1;
export const EVERY_CLAUSE = 0x3fffffff;
