import { allExcept } from "../datalog/optimizations.js";
import { plan } from "../datalog/plan/index.js";
import type { Plan } from "../datalog/plan/plan.js";
import { printPlan } from "../datalog/plan/print.js";
import { hasErrors } from "../diagnostics/diagnostic.js";
import type { SourceFile } from "../diagnostics/source.js";
import type { Analysis, EmitOptions } from "../language.js";
import { check } from "./checks/index.js";
import { lower } from "./lower/index.js";
import { parse } from "./parse.js";
import { externsOf, typeNamed } from "./program.js";

export function analyze(sources: readonly SourceFile[]): Analysis {
  const parsed = parse(sources);
  const { imported } = parsed;
  const { program, diagnostics } = check(parsed, sources[0]!);
  if (hasErrors(diagnostics)) return { diagnostics, imported };
  const planned = ({ disable }: EmitOptions): Plan => plan(lower(program), allExcept(disable));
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
      plan: async (options) => printPlan(planned(options)),
      diagram: async (options) =>
        (await import("../datalog/plan/mermaid.js")).drawPlan(planned(options)),
      toSouffle: async () => (await import("./souffle/index.js")).translate(program),
      async emit(options) {
        const { emitModule } = await import("./module/index.js");
        return emitModule(sources, program, planned(options), options);
      },
    },
  };
}
