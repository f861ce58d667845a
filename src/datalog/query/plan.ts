// How queries are answered. `--emit plan` prints this, and `emit/` turns it into code.
import type { Optimization } from "../optimizations.js";
import { partOf, relationsRead } from "../plan/parts.js";
import type { Columns, Plan, Step, StepOf, Version } from "../plan/plan.js";
import type { Expression, Relation, Rule } from "../rules.js";

/** A query as rules: the first columns of `relation` are its parameters, and the others its results. */
export interface Query {
  readonly name: string;
  readonly relation: Relation;
  readonly parameterCount: number;
  readonly order: readonly SortKey[];
  readonly limit?: { readonly rows: number } | { readonly parameter: number };
}

export interface SortKey {
  readonly column: number;
  readonly descending: boolean;
}

export interface QueryPlan {
  readonly queries: ReadonlyMap<Query, Procedure>;
  /** Each comes after those that it reads, unless they are its peers. */
  readonly procedures: readonly Procedure[];
  /** The relations that are derived whole, with the reason. Facts that are stated need none. */
  readonly wholes: ReadonlyMap<Relation, string | undefined>;
  /** The plan that derives them. Its outputs are in the same order. */
  readonly wholePlan: Plan;
}

/** Finds the rows of a relation that have given values in some columns. One such question is a goal. */
export interface Procedure {
  readonly relation: Relation;
  readonly known: Columns;
  /** The columns of an answer. With none, the goal is only whether there is a row. */
  readonly wanted: Columns;
  readonly rules: ProcedureRule[];
  /** For a query with a limit: what its answers are ordered by first. */
  rankedBy?: SortKey;
  /** Whether its rules are those of a recursion that was turned round. */
  readonly isReversed: boolean;
  /** The procedures that it is mutually recursive with, and itself. */
  peers: readonly Procedure[];
  /**
   * Where a whole row is known, its rules search back from that row. This one lists rows from the
   * other end instead. Which is the shorter way depends on the facts, so both are emitted.
   */
  forward?: Procedure;
}

export interface ProcedureRule {
  /** With its whole head, and without the goal. */
  readonly source: Rule;
  /** What has changed its clauses from those written, if anything has. */
  readonly adaptedBy?: Optimization;
  /**
   * A `start` rule runs for each goal, and an `extend` rule for each answer, to find more of the same
   * goal's. The version's delta stands for that goal or answer, and its head has only wanted columns.
   * An `attempt` runs only to explain why a goal has no answer.
   */
  readonly kind: "start" | "extend" | "attempt";
  /** For proofs, the number of its guide. The version's head then goes on with the values to note. */
  readonly guide?: number;
  /** The steps of an attempt that are reported as they are met. */
  readonly reported?: readonly Step[];
  version: Version;
  /** Has an entry for each step that reads a relation, other than the delta's. */
  readonly accesses: Map<Step, Access>;
}

export type ReadingStep = StepOf<"scan" | "lookup" | "probe">;

export type Access =
  /** Rows that are in an index: those of an input, or of a relation that is derived whole. */
  | { readonly kind: "stored"; readonly relation: Relation; readonly reason?: string }
  | { readonly kind: "goal"; readonly procedure: Procedure; readonly stop?: Stop };

/** When a loop over answers that come best first can end. */
export interface Stop {
  /** At the first value that is worse than this. */
  readonly bound?: Expression;
  /** Once the `min` or `max` around it has a match. */
  readonly atFirstMatch?: boolean;
  /** Once the query has as many better answers as its limit. */
  readonly whenOutranked?: boolean;
}

/** The wanted columns that tell one answer from another, which are all but a best value. */
export function answerKey({ relation, wanted }: Procedure): Columns {
  return relation.best ? wanted.slice(0, -1) : wanted;
}

/** The steps that read a relation, those inside searches and aggregates included. */
export function readingSteps(steps: readonly Step[]): ReadingStep[] {
  return steps.flatMap((step): ReadingStep[] => {
    if (step.kind === "exists") return readingSteps(step.steps);
    if (step.kind === "aggregate") return step.alternatives.flatMap(readingSteps);
    if (step.kind === "scan") return step.isDelta ? [] : [step];
    return step.kind === "lookup" || step.kind === "probe" ? [step] : [];
  });
}

/** The columns whose values are known when a step is reached. */
export function keyOf(step: ReadingStep): Columns {
  return step.kind === "scan" ? [] : step.key;
}

/** Whether a rule has to wait for the answers, because it may be about to add to them itself. */
export function isAwaited(access: Access | undefined, caller: Procedure): boolean {
  return access?.kind === "goal" && caller.peers.includes(access.procedure);
}

export function isRecursive(procedure: Procedure, rule: ProcedureRule): boolean {
  return (
    rule.kind === "extend" ||
    [...rule.accesses.values()].some((access) => isAwaited(access, procedure))
  );
}

/** The names of the inputs that a procedure's answers depend on. */
export function inputsOf(root: Procedure, { wholes, wholePlan }: QueryPlan): Set<string> {
  const stored = new Set<Relation>();
  const reached = new Set([root]);
  for (const { rules } of reached) {
    for (const access of rules.flatMap(({ accesses }) => [...accesses.values()])) {
      if (access.kind === "goal") reached.add(access.procedure);
      else stored.add(access.relation);
    }
  }
  const read = [...wholes.keys()].flatMap((whole, position) =>
    stored.has(whole) ? [...relationsRead(partOf(wholePlan, wholePlan.outputs[position]!))] : [],
  );
  return new Set(
    [...stored, ...read].flatMap(({ name, source }) => (source.kind === "input" ? name : [])),
  );
}

/** Whether a query keeps all that its loops find, and they find each answer once, since all that they bind goes into it. */
export function findsEachAnswerOnce({ relation, rules, wanted, rankedBy }: Procedure): boolean {
  if (relation.part !== "query" || rankedBy || rules.length !== 1 || wanted.length === 0)
    return false;
  const { rule, orders } = rules[0]!.version;
  const results = rule.head.args.flatMap((value) => (value.kind === "variable" ? value.name : []));
  return orders
    .flatMap(({ steps }) => steps)
    .every((step) => {
      if (step.kind === "enumerate") return !step.binds;
      if (step.kind !== "lookup" && (step.kind !== "scan" || step.isDelta)) return true;
      return step.atom.terms.every(
        (term, column) =>
          keyOf(step).includes(column) || (term.kind === "variable" && results.includes(term.name)),
      );
    });
}
