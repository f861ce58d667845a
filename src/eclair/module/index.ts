import { emitNetwork } from "../../datalog/live/network.js";
import { emitPlan } from "../../datalog/loops/index.js";
import type { SourceFile } from "../../diagnostics/source.js";
import { id } from "../../emit/expressions.js";
import { type TypedModule, printModule } from "../../emit/print.js";
import type { EmitOptions } from "../../language.js";
import { livePlanOf, planOf } from "../plans.js";
import type { Program } from "../program.js";
import { createModule } from "./context.js";
import { emitEntryPoints } from "./entry-points.js";
import { emitQueryPart } from "./queries.js";
import { emitTypes } from "./types.js";

/** The module's public part comes first, then the loops behind it. */
export function emitModule(
  sources: readonly SourceFile[],
  program: Program,
  options: EmitOptions,
): TypedModule {
  const module = createModule(program, options);
  const body = [
    ...emitTypes(module),
    ...emitEntryPoints(module),
    ...emitQueryPart(program, module),
    ...(module.isLive
      ? emitNetwork(livePlanOf(program, options), id("connect"), module)
      : emitPlan(planOf(program, options), id("evaluate"), module)),
  ];
  return printModule(sources, [...module.runtime.declarations(), ...body]);
}
