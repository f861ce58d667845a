// The plan behind a query's `explain`. A proof speaks of the rules as they are written, so none is
// simplified, unfolded or turned round, and each reports its whole match along with its head.
import { pick } from "../demand/heads.js";
import { Recursions } from "../demand/recursions.js";
import { type Guide, matchOf, planAttempt } from "../live/guides.js";
import { seededByHead } from "../live/seeds.js";
import type { Optimizations } from "../optimizations.js";
import { gatherFacts, isFact } from "../rewrite/facts.js";
import { simplifyRule } from "../rewrite/simplify.js";
import type { Rule } from "../rules.js";
import { finishPlan } from "./index.js";
import type { Procedure, ProcedureRule, Query, QueryPlan } from "./plan.js";
import { Procedures } from "./procedures.js";
import { planRule } from "./rule-steps.js";

export interface ProofPlan extends QueryPlan {
  /** A rule's `guide` is a position here. */
  readonly guides: readonly Omit<Guide, "proof">[];
}

export function planProofs(
  written: readonly Rule[],
  queries: readonly Query[],
  optimizations: Optimizations,
): ProofPlan {
  const rules = written.map((rule) => {
    const simple = rule.head.relation.part === "query" ? undefined : simplifyRule(rule);
    return simple && isFact(simple) ? simple : rule;
  });
  const recursions = new Recursions(gatherFacts({ rules, outputs: [] }).rules);
  const context = { recursions, optimizations };
  const guides: Omit<Guide, "proof">[] = [];

  function planWritten(rule: Rule, procedure: Procedure): ProcedureRule[] {
    const { variables, clauses, body, values } = matchOf(rule);
    const seeded = rule.head.relation.part === "query" ? seededByHead(rule) : undefined;
    const attempt = seeded && planAttempt(seeded.rule, seeded.seed);
    let guide = guides.findIndex((earlier) => earlier.rule === rule);
    if (guide < 0) guide = guides.push({ rule, variables, clauses, attempt }) - 1;
    const { args } = rule.head;
    const results = [...pick(args, procedure.wanted), ...args, ...values];
    const proving = { ...planRule({ ...rule, body }, procedure, context, results), guide };
    if (!attempt) return [proving];
    const { version, literals } = attempt;
    const reported = [...literals.keys()];
    return [
      proving,
      { source: rule, kind: "attempt", guide, reported, version, accesses: new Map() },
    ];
  }

  const planner = new Procedures({ ...context, planWritten });
  const roots = new Map(queries.map((query) => [query, planner.forAnswer(query)]));
  return { ...finishPlan(roots, planner, [], optimizations), guides };
}
