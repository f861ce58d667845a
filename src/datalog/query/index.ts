import { stronglyConnected } from "../components.js";
import { linearRules, rulesIn } from "../demand/linear-forms.js";
import { Recursions } from "../demand/recursions.js";
import { allExcept, type Optimizations } from "../optimizations.js";
import { plan } from "../plan/index.js";
import type { Order, Step } from "../plan/plan.js";
import { rewrite } from "../rewrite/index.js";
import { constant, type Relation, type Rule } from "../rules.js";
import { stratify } from "../strata.js";
import { addStops } from "./best-first.js";
import {
  type Access,
  isAwaited,
  type Procedure,
  type ProcedureRule,
  type Query,
  type QueryPlan,
  readingSteps,
} from "./plan.js";
import { Procedures } from "./procedures.js";

export function planQueries(
  written: readonly Rule[],
  queries: readonly Query[],
  optimizations: Optimizations,
): QueryPlan {
  const simple = rewrite({ rules: written, outputs: queries.map(({ relation }) => relation) });
  const facts = queries.flatMap(({ relation }, position) =>
    asRules(relation, simple.outputs[position]!),
  );
  const rules = stratify(simple).flatMap(
    optimizations.has("linear-closure") ? linearRules : rulesIn,
  );
  const unchanged = new Set(simple.rules);
  const planner = new Procedures({
    recursions: new Recursions([...rules, ...facts]),
    optimizations,
    linearized: new Set(rules.filter((rule) => !unchanged.has(rule))),
  });
  const roots = new Map(queries.map((query) => [query, planner.forQuery(query)]));
  // A whole relation is best derived by the rules as they were. Only seeds have no such rules.
  const seeding = rules.filter(({ head }) => head.relation.part === "seed");
  const finished = finishPlan(roots, planner, [...simple.rules, ...seeding], optimizations);
  if (optimizations.has("best-first"))
    for (const procedure of finished.procedures)
      for (const rule of procedure.rules) addStops(rule, procedure);
  return finished;
}

/** A query that turns out to be mere facts has become data, but a procedure needs rules. */
function asRules(relation: Relation, { source, types }: Relation): Rule[] {
  return (source.kind === "facts" ? source.rows : []).map((row) => ({
    head: { relation, args: row.map((value, column) => constant(value, types[column]!)) },
    body: [],
  }));
}

/** `rules` are what whole relations are derived by. */
export function finishPlan(
  queries: ReadonlyMap<Query, Procedure>,
  planner: Procedures,
  rules: readonly Rule[],
  optimizations: Optimizations,
): QueryPlan {
  planner.complete();
  const calleesOf = (rule: ProcedureRule): Procedure[] => {
    settleAccesses(rule, planner.abandoned);
    return [...rule.accesses.values()].flatMap((access) =>
      access.kind === "goal" ? access.procedure : [],
    );
  };
  const groups = stronglyConnected(queries.values(), (procedure) => {
    if (procedure.forward && planner.abandoned.has(procedure.forward))
      procedure.forward = undefined;
    return [
      ...procedure.rules.flatMap(calleesOf),
      ...(procedure.forward ? [procedure.forward] : []),
    ];
  });
  const procedures = groups.flat();
  for (const group of groups) for (const procedure of group) procedure.peers = group;
  for (const procedure of procedures)
    for (const rule of procedure.rules) openSearches(rule, procedure);

  const wholes = new Map<Relation, string | undefined>();
  for (const { accesses } of procedures.flatMap((procedure) => procedure.rules)) {
    for (const access of accesses.values())
      if (access.kind === "stored" && access.relation.source.kind !== "input")
        wholes.set(access.relation, access.reason);
  }
  const outputs = [...wholes.keys()];
  const needed = stratify({ rules, outputs }).flatMap(rulesIn);
  // What is derived stays for the next call, so nothing may be freed early.
  const keeping = new Set([...allExcept(["early-free"])].filter((name) => optimizations.has(name)));
  return { queries, procedures, wholes, wholePlan: plan({ rules: needed, outputs }, keeping) };
}

/** Has calls of abandoned procedures read the whole relation, and drops the orders that need more of those. */
function settleAccesses(rule: ProcedureRule, abandoned: ReadonlyMap<Procedure, string>): void {
  const { accesses, version } = rule;
  for (const [step, access] of accesses) {
    const reason = access.kind === "goal" && abandoned.get(access.procedure);
    if (reason) accesses.set(step, { kind: "stored", relation: access.procedure.relation, reason });
  }
  const isWhole = (access: Access | undefined): boolean =>
    access?.kind === "stored" && !!access.reason;
  const wholeCount = ({ steps }: Order): number =>
    readingSteps(steps).filter((step) => isWhole(accesses.get(step))).length;
  const fewest = Math.min(...version.orders.map(wholeCount));
  const orders = version.orders.filter((order) => wholeCount(order) === fewest);
  const kept = new Set<Step>(orders.flatMap(({ steps }) => readingSteps(steps)));
  for (const step of accesses.keys()) if (!kept.has(step)) accesses.delete(step);
  rule.version = { ...version, orders };
}

/**
 * A search for one match becomes plain loops where it has to wait for answers, since a rule cannot come
 * back into the middle of one. So does a last search whose match ends the rule anyway.
 */
function openSearches(rule: ProcedureRule, procedure: Procedure): void {
  const opened = (steps: readonly Step[], endsRule: boolean): Step[] =>
    steps.flatMap((step, position) => {
      if (step.kind !== "exists") return step;
      const isLast = endsRule && steps.slice(position + 1).every(({ kind }) => kind === "derive");
      const waits = readingSteps(step.steps).some((inner) =>
        isAwaited(rule.accesses.get(inner), procedure),
      );
      return isLast || waits ? opened(step.steps, isLast) : step;
    });
  const orders = rule.version.orders.map((order) => ({
    ...order,
    steps: opened(order.steps, procedure.wanted.length === 0),
  }));
  rule.version = { ...rule.version, orders };
}
