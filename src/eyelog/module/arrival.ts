import { array, binary, call, method } from "../../emit/expressions.js";
import { ifThen, returns, statement, type Statements } from "../../emit/statements.js";
import type { PredicatePlan } from "../plan/index.js";
import { isAlways } from "../plan/reentry.js";
import { type CallArgument, mayBeUnbound, valuesOf } from "./call-arguments.js";
import { DEPTH, type EyelogModule, M, NEXT } from "./context.js";

/** What a new call does first. It ends in a bare `return` if every call needs a table. */
export function emitArrival(
  plan: PredicatePlan,
  args: readonly CallArgument[],
  module: EyelogModule,
): Statements {
  const report = method(M, "report", module.namesOf(plan.predicate).descriptor);
  return [
    ...(module.plan.purpose === "profile" ? [statement(report)] : []),
    ...emitTabling(plan, args, module),
  ];
}

function emitTabling(
  { predicate, tabling }: PredicatePlan,
  args: readonly CallArgument[],
  module: EyelogModule,
): Statements {
  if (!tabling) return [];
  const risks = tabling.when.map((open) => open.map((at) => args[at]!)).filter(mayBeUnbound);
  if (risks.length === 0) return [];
  const { runtime } = module;
  const { descriptor } = module.namesOf(predicate);
  const handOver = returns(
    call(runtime.value("solveTabled"), [M, descriptor, DEPTH, array(valuesOf(args)), NEXT]),
  );
  if (tabling.isMemoized || tabling.isDatalog) return [handOver];
  const isWanted = call(runtime.value("needsTabling"), [M, descriptor]);
  if (isAlways(tabling.when)) return [ifThen(isWanted, handOver)];
  const isAtRisk = risks
    .map((open) => open.map((arg) => arg.isUnbound!()).reduce((a, b) => binary(a, "&&", b)))
    .reduce((a, b) => binary(a, "||", b));
  return [ifThen(binary(isAtRisk, "&&", isWanted), handOver)];
}
