import { unreadColumns } from "../datalog/unread-columns.js";
import { hasErrors } from "../diagnostics/diagnostic.js";
import type { SourceFile } from "../diagnostics/source.js";
import type { Host } from "../host.js";
import type { Analysis, Insight, Parsed } from "../language.js";
import { check } from "./checks/index.js";
import { namesIn } from "./editing/names.js";
import { lower } from "./lower/index.js";
import { parse as parseProgram } from "./parse.js";
import { describePlans, planOf, strataOfQueries } from "./plans.js";
import { externsOf, typeNamed, withAllOutputs } from "./program.js";

export function parse(source: SourceFile): Parsed {
  const { files, diagnostics } = parseProgram([source]);
  const imports = files[0]!.tree.flatMap((node) => (node.kind === "import" ? node.path.text : []));
  return { file: files[0]!, imports, diagnostics };
}

export function analyze(sources: readonly SourceFile[], host: Host): Analysis & Insight {
  const parsed = parseProgram(sources, host);
  const { files, imported, unreadable } = parsed;
  const { program, diagnostics } = check(parsed, sources[0]!);
  const known = { diagnostics, files, imported, unreadable, names: () => namesIn(files) };
  if (hasErrors(diagnostics)) return known;
  return {
    ...known,
    program: {
      externs: externsOf(program).map(({ name, fields, result }) => ({
        name: name.text,
        parameters: fields.map(({ type }) => typeNamed(type)!),
        result: typeNamed(result),
        span: name.span,
      })),
      plan: async (options) => describePlans(program, options),
      async diagram(options) {
        const { drawPlan } = await import("../datalog/plan/mermaid.js");
        return drawPlan(planOf(program, options), strataOfQueries(program));
      },
      unreadColumns: () => unreadColumns(lower(program)),
      translate: async (engine, options) =>
        engine === "souffle"
          ? (await import("./souffle/index.js")).translate(program)
          : (await import("./sql.js")).translate(program, engine, options),
      async emit(options) {
        const { emitModule } = await import("./module/index.js");
        return emitModule(sources, options.outputsAll ? withAllOutputs(program) : program, options);
      },
    },
  };
}
