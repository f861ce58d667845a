import { array, binary, call } from "../../emit/expressions.js";
import { ifThen, returns, type Statements } from "../../emit/statements.js";
import type ts from "../../emit/typescript.cjs";
import type { PredicatePlan } from "../plan/index.js";
import { DEPTH, type EyelogModule, M, NEXT } from "./context.js";

/** Hands over the calls that the plan has tabled. It is a bare `return` if all of them are. */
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
  if (tabling.when.some((positions) => positions.length === 0)) return [handOver];
  const isUnbound = (position: number): ts.Expression =>
    binary(call(runtime.value("deref"), [args[position]!]), "instanceof", runtime.value("Var"));
  const isAtRisk = tabling.when
    .map((positions) => positions.map(isUnbound).reduce((a, b) => binary(a, "&&", b)))
    .reduce((a, b) => binary(a, "||", b));
  return [ifThen(isAtRisk, handOver)];
}
