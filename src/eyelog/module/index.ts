import { emitPlan } from "../../datalog/loops/index.js";
import type { SourceFile } from "../../diagnostics/source.js";
import { camelCase } from "../../emit/names.js";
import { type TypedModule, printModule } from "../../emit/print.js";
import type { EmitOptions } from "../../language.js";
import type { Plan } from "../plan/index.js";
import { EyelogModule } from "./context.js";
import { emitDirectFunction } from "./direct/function.js";
import { declareDefinition, emitEntryPoints, emitExplainer } from "./entry-points.js";
import { emitPredicate } from "./predicate.js";

/** The module's public part comes first, then the predicates, their direct functions and the Datalog joins. */
export function emitModule(
  sources: readonly SourceFile[],
  plan: Plan,
  { runtime }: EmitOptions,
): TypedModule {
  const module = new EyelogModule(plan, runtime);
  const evaluators = plan.models.map(({ members }) =>
    module.scope.fresh(camelCase("evaluate", module.namesOf(members[0]!).descriptor.text)),
  );
  const body = [
    ...emitEntryPoints(module, runtime),
    ...plan.predicates.flatMap((predicate) => emitPredicate(predicate, module)),
    ...Array.from(module.directFunctions.keys(), (each) => emitDirectFunction(each, module)),
    ...module.constantDeclarations(),
    declareDefinition(plan, evaluators, module),
    ...emitExplainer(module),
    ...plan.models.flatMap((model, at) => emitPlan(model.plan, evaluators[at]!, module)),
  ];
  return printModule(sources, [...module.runtime.declarations(), ...body]);
}
