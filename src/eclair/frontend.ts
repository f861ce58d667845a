import { allExcept } from "../datalog/optimizations.js";
import { plan } from "../datalog/plan/index.js";
import type { Plan } from "../datalog/plan/plan.js";
import { printPlan } from "../datalog/plan/print.js";
import { hasErrors } from "../diagnostics/diagnostic.js";
import type { SourceFile } from "../diagnostics/source.js";
import type { Analysis, EmitOptions } from "../language.js";
import { check } from "./checks/index.js";
import { lower } from "./lower.js";
import { parse } from "./parse.js";

export function analyze(sources: readonly SourceFile[]): Analysis {
  const { program, diagnostics } = check(parse(sources), sources[0]!);
  if (hasErrors(diagnostics)) return { diagnostics };
  const planned = ({ disable }: EmitOptions): Plan => plan(lower(program), allExcept(disable));
  return {
    diagnostics,
    program: {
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
