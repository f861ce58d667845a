import { declareConst } from "../../../emit/declarations.js";
import {
  binary,
  boolean,
  call,
  conditional,
  id,
  knownElement,
  member,
  method,
  not,
} from "../../../emit/expressions.js";
import type { Scope } from "../../../emit/names.js";
import { block, ifThen, returns, type Statements } from "../../../emit/statements.js";
import type ts from "../../../emit/typescript.cjs";
import { type DirectFunction, inputsOf, outputsOf } from "../../plan/direct/function.js";
import type { Predicate } from "../../program.js";
import { type CallArgument, mayBeUnbound, valuesOf } from "../call-arguments.js";
import { DIRECT, type EyelogModule, M, NEXT } from "../context.js";

/** Tries the first of a predicate's direct functions whose mode the call has. */
export function emitDirectEntry(
  predicate: Predicate,
  args: readonly CallArgument[],
  scope: Scope,
  module: EyelogModule,
): Statements {
  const entries = module.plan.direct
    .entriesOf(predicate)
    .filter((own) => mayBeUnbound(outputsOf(args, own)));
  if (entries.length === 0) return [];
  const { runtime } = module;
  const { descriptor } = module.namesOf(predicate);
  const result = scope.fresh("result");
  const all = (conditions: readonly ts.Expression[]): ts.Expression =>
    conditions.reduce((a, b) => binary(a, "&&", b));
  const isUnbound = (at: number): ts.Expression => args[at]!.isUnbound!();

  const attempt = (otherwise: ts.Statement | undefined, own: DirectFunction): ts.Statement => {
    const outputs = valuesOf(outputsOf(args, own));
    const takenApart = inputsOf([...args.keys()], own).filter(
      (at) =>
        args[at]!.isUnbound && predicate.clauses.some(({ head }) => head[at]!.kind !== "variable"),
    );
    const fits = all([
      ...(own.takesFirst ? [binary(NEXT, "===", member(M, "commit"))] : []),
      ...(outputs.length === 1 ? [isUnbound(own.outputs[0]!)] : []),
      ...(outputs.length > 1 ? [call(runtime.value("areDistinctUnbound"), outputs)] : []),
      ...takenApart.map((at) => not(isUnbound(at))),
      method(DIRECT, "begin", descriptor, ...(own.mayLoop ? [boolean(true)] : [])),
    ]);
    const succeeds = all([
      outputs.length > 0 ? binary(result, "!==", id("undefined")) : result,
      ...outputs.map((output, at) =>
        method(
          M,
          "unify",
          output,
          at === 0 ? result : knownElement(member(DIRECT, "more"), at - 1),
        ),
      ),
    ]);
    const code = [
      declareConst(result, call(module.directName(own), [M, 0, ...valuesOf(inputsOf(args, own))])),
      ifThen(method(DIRECT, "end"), returns(conditional(succeeds, NEXT, id("undefined")))),
    ];
    return ifThen(fits, block(code), otherwise);
  };
  return [entries.reduceRight<ts.Statement | undefined>(attempt, undefined)!];
}
