// A program once its names are resolved: predicates, their clauses, and the goals in those.
import { indicator } from "#runtime/eyelog/terms/print.js";
import type { Term } from "#runtime/eyelog/terms/term.js";
import type { Span } from "../diagnostics/source.js";
import type { Builtin } from "./builtins.js";
import type * as syntax from "./syntax.js";

export interface Program {
  /** By `name/arity`, in order of appearance. One that is only called has no clauses. */
  readonly predicates: ReadonlyMap<string, Predicate>;
  /** The heads of clauses that no call can reach. */
  readonly ignored: readonly syntax.Term[];
}

export interface Predicate {
  /** `name/arity` */
  readonly key: string;
  readonly name: string;
  readonly arity: number;
  readonly clauses: Clause[];
}

export interface Clause {
  readonly head: readonly Pattern[];
  readonly body: readonly Goal[];
  readonly variables: readonly Variable[];
  readonly span: Span;
  /** The clause that the planner has put in place of its first goal. */
  readonly entry?: Span;
}

export type Pattern = Variable | Constant | Compound | List;

/** Variables are compared by identity, as each `_` is a new one. */
export interface Variable {
  readonly kind: "variable";
  readonly name: string;
  readonly occurrences: Span[];
}

/** Any term without variables, however large. */
export interface Constant {
  readonly kind: "constant";
  readonly value: Term;
}

export interface Compound {
  readonly kind: "compound";
  readonly name: string;
  readonly args: readonly Pattern[];
}

/** Flat, so that a long list is not a deep pattern. It has at least one item. */
export interface List {
  readonly kind: "list";
  readonly items: readonly Pattern[];
  readonly tail: Pattern;
}

export type Goal = { readonly args: readonly Pattern[]; readonly span: Span } &
  // The planner may have it try `only` that many leading clauses, or only the added facts.
  (
    | {
        readonly kind: "call";
        readonly predicate: Predicate;
        readonly only?: number | "added";
        /** If the planner has set this, the goal's arguments are the values of its parameters. */
        readonly specialization?: Specialization;
      }
    | { readonly kind: "builtin"; readonly builtin: Builtin }
    // The arguments of `findall` are its template and its result; `count` has only a result.
    | { readonly kind: "not" | "once" | "findall" | "count"; readonly body: readonly Goal[] }
    // Its argument is solved as a goal, at run time.
    | { readonly kind: "term" }
    // It always fails.
    | { readonly kind: "uncallable"; readonly written: syntax.Term }
  );

/** A copy of a predicate's clauses for calls of one shape. Their heads match its parameters. */
export interface Specialization {
  /** The shape as a reader would write it: `among(house(red, _, Arg1), Arg2)`. */
  readonly text: string;
  readonly args: readonly Pattern[];
  readonly parameters: readonly Variable[];
  readonly clauses: Clause[];
}

export type GoalOf<Kind extends Goal["kind"]> = Goal & { readonly kind: Kind };

/** Whether all the occurrences of a variable are among `used`. */
export function isLocalTo(used: readonly Variable[], variable: Variable): boolean {
  return used.filter((other) => other === variable).length === variable.occurrences.length;
}

export function isGroundFact({ body, variables }: Clause): boolean {
  return body.length === 0 && variables.length === 0;
}

export function partsOf(pattern: Pattern): readonly Pattern[] {
  if (pattern.kind === "list") return [...pattern.items, pattern.tail];
  return pattern.kind === "compound" ? pattern.args : [];
}

/** The patterns and all that is inside them, in the order written. */
export function within(patterns: readonly Pattern[]): Pattern[] {
  const found: Pattern[] = [];
  const visit = (pattern: Pattern): void => {
    found.push(pattern);
    partsOf(pattern).forEach(visit);
  };
  patterns.forEach(visit);
  return found;
}

/** Each occurrence of a variable. */
export function variablesIn(patterns: readonly Pattern[]): Variable[] {
  return within(patterns).filter((pattern) => pattern.kind === "variable");
}

/** The goals, and those inside `not`, `once` and `findall`. */
export function goalsIn(body: readonly Goal[]): Goal[] {
  return body.flatMap((goal) => ("body" in goal ? [goal, ...goalsIn(goal.body)] : [goal]));
}

/** The predicates that its clauses call, inside `not`, `once` and `findall` too. */
export function calleesOf({ clauses }: Predicate): Predicate[] {
  const goals = goalsIn(clauses.flatMap(({ body }) => body));
  return goals.flatMap((goal) => (goal.kind === "call" ? [goal.predicate] : []));
}

export function variablesOfGoals(body: readonly Goal[]): Variable[] {
  return variablesIn(goalsIn(body).flatMap(({ args }) => args));
}

/** The predicates that facts such as `memoize(name, 2).` name. */
export function declaredBy(program: Program, declaration: "memoize" | "dynamic"): Set<Predicate> {
  const facts = program.predicates.get(`${declaration}/2`)?.clauses.filter(isGroundFact) ?? [];
  return new Set(
    facts.flatMap(({ head }) => {
      const [name, arity] = (head as readonly Constant[]).map(({ value }) => value);
      if (typeof name !== "string" || typeof arity !== "number") return [];
      return program.predicates.get(indicator(name, arity)) ?? [];
    }),
  );
}
