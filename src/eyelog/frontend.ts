import { allExcept } from "../datalog/optimizations.js";
import { hasErrors, inSourceOrder } from "../diagnostics/diagnostic.js";
import type { SourceFile } from "../diagnostics/source.js";
import type { Analysis, EmitOptions } from "../language.js";
import { check } from "./checks/index.js";
import { lower } from "./lower/index.js";
import { parse } from "./parse.js";
import { type Plan, plan } from "./plan/index.js";
import { printPlan } from "./plan/print.js";

export function analyze(sources: readonly SourceFile[]): Analysis {
  const parsed = parse(sources);
  const { program, diagnostics: refusals } = lower(parsed.clauses);
  const diagnostics = inSourceOrder([
    ...parsed.diagnostics,
    ...refusals,
    // What follows from the loss of a refused clause is not worth reporting.
    ...(refusals.length > 0 ? [] : check(program, parsed.excused)),
  ]);
  if (hasErrors(diagnostics)) return { diagnostics };
  const planned = ({ disable }: EmitOptions): Plan => plan(program, allExcept(disable));
  return {
    diagnostics,
    program: {
      plan: async (options) => printPlan(planned(options)),
      async emit(options) {
        const { emitModule } = await import("./module/index.js");
        return emitModule(sources, planned(options), options);
      },
    },
  };
}
