import { printLivePlan } from "../datalog/live/print.js";
import { printPlan } from "../datalog/plan/print.js";
import { hasErrors } from "../diagnostics/diagnostic.js";
import type { SourceFile } from "../diagnostics/source.js";
import type { Host } from "../host.js";
import type { Analysis } from "../language.js";
import { check } from "./checks/index.js";
import { parse } from "./parse.js";
import { isLive, livePlanOf, planOf } from "./plans.js";
import { externsOf, typeNamed, withAllOutputs } from "./program.js";

export function analyze(sources: readonly SourceFile[], host: Host): Analysis {
  const parsed = parse(sources, host);
  const { imported, unreadable } = parsed;
  const { program, diagnostics } = check(parsed, sources[0]!);
  if (hasErrors(diagnostics)) return { diagnostics, imported, unreadable };
  return {
    diagnostics,
    imported,
    program: {
      externs: externsOf(program).map(({ name, fields, result }) => ({
        name: name.text,
        parameters: fields.map(({ type }) => typeNamed(type)!),
        result: typeNamed(result),
        span: name.span,
      })),
      plan: async (options) =>
        isLive(options)
          ? printLivePlan(livePlanOf(program, options))
          : printPlan(planOf(program, options)),
      diagram: async (options) =>
        (await import("../datalog/plan/mermaid.js")).drawPlan(planOf(program, options)),
      toSouffle: async () => (await import("./souffle/index.js")).translate(program),
      async emit(options) {
        const { emitModule } = await import("./module/index.js");
        return emitModule(sources, options.outputsAll ? withAllOutputs(program) : program, options);
      },
    },
  };
}
