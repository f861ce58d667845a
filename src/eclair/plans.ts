import { type LivePlan, planLive } from "../datalog/live/plan.js";
import { printLivePlan } from "../datalog/live/print.js";
import { allExcept } from "../datalog/optimizations.js";
import { plan } from "../datalog/plan/index.js";
import type { Plan } from "../datalog/plan/plan.js";
import { printPlan } from "../datalog/plan/print.js";
import { planQueries } from "../datalog/query/index.js";
import type { QueryPlan } from "../datalog/query/plan.js";
import { printQueryPlan } from "../datalog/query/print.js";
import { planProofs, type ProofPlan } from "../datalog/query/proofs.js";
import { stratify, type Stratum } from "../datalog/strata.js";
import type { EmitOptions } from "../language.js";
import { lower, lowerWithQueries } from "./lower/index.js";
import { definitionsOf, isMarked, type Program } from "./program.js";

/** Whether the module's relations have to last from run to run. Queries have no need of that. */
export function isLive(program: Program, { incremental, explain }: EmitOptions): boolean {
  return Boolean(incremental || explain) && !hasOnlyQueries(program);
}

function hasOnlyQueries(program: Program): boolean {
  const hasOutput = definitionsOf(program).some((definition) => isMarked(definition, "output"));
  return program.queries.length > 0 && !hasOutput;
}

/** What `--emit plan` prints. */
export function describePlans(program: Program, options: EmitOptions): string {
  const run = (): string =>
    isLive(program, options)
      ? printLivePlan(livePlanOf(program, options))
      : printPlan(planOf(program, options));
  return [
    ...(hasOnlyQueries(program) ? [] : [run()]),
    ...(program.queries.length > 0 ? [printQueryPlan(queryPlanOf(program, options))] : []),
  ].join("\n");
}

export function queryPlanOf(program: Program, { disable }: EmitOptions): QueryPlan {
  const { rules, queries } = lowerWithQueries(program);
  return planQueries(rules, queries, allExcept(disable));
}

export function strataOfQueries(program: Program): Stratum[] {
  const { rules, queries } = lowerWithQueries(program);
  return stratify({ rules, outputs: queries.map(({ relation }) => relation) });
}

export function proofPlanOf(program: Program, { disable }: EmitOptions): ProofPlan {
  const { rules, queries } = lowerWithQueries(program);
  return planProofs(rules, queries, allExcept(disable));
}

export function planOf(program: Program, { disable }: EmitOptions): Plan {
  return plan(lower(program), allExcept(disable));
}

export function livePlanOf(
  program: Program,
  { incremental = false, explain = false, disable }: EmitOptions,
): LivePlan {
  return planLive(lower(program), { incremental, explain, optimizations: allExcept(disable) });
}
