import { type LivePlan, planLive } from "../datalog/live/plan.js";
import { allExcept } from "../datalog/optimizations.js";
import { plan } from "../datalog/plan/index.js";
import type { Plan } from "../datalog/plan/plan.js";
import type { EmitOptions } from "../language.js";
import { lower } from "./lower/index.js";
import type { Program } from "./program.js";

/** Whether the module's relations have to last from run to run. */
export function isLive({ incremental, explain }: EmitOptions): boolean {
  return Boolean(incremental || explain);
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
