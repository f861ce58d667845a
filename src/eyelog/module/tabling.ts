import { array, binary, call } from "../../emit/expressions.js";
import { ifThen, returns, type Statements } from "../../emit/statements.js";
import type ts from "../../emit/typescript.cjs";
import type { PredicatePlan } from "../plan/index.js";
import { DEPTH, type EyelogModule, M, NEXT } from "./context.js";

/** Hands over the calls that may need a table. It is a bare `return` if all of them do. */
export function emitTabling(
  { predicate, tabling }: PredicatePlan,
  args: readonly ts.Identifier[],
  module: EyelogModule,
): Statements {
  if (!tabling) return [];
  const { runtime } = module;
  const { descriptor } = module.namesOf(predicate);
  const handOver = returns(
    call(runtime.value("solveTabled"), [M, descriptor, DEPTH, array(args), NEXT]),
  );
  if (tabling.isMemoized || tabling.isDatalog) return [handOver];
  const isWanted = call(runtime.value("needsTabling"), [M, descriptor]);
  if (tabling.when.some((positions) => positions.length === 0)) return [ifThen(isWanted, handOver)];
  const isUnbound = (at: number): ts.Expression => call(runtime.value("isUnbound"), [args[at]!]);
  const isAtRisk = tabling.when
    .map((positions) => positions.map(isUnbound).reduce((a, b) => binary(a, "&&", b)))
    .reduce((a, b) => binary(a, "||", b));
  return [ifThen(binary(isAtRisk, "&&", isWanted), handOver)];
}
