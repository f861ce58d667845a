import { hasErrors, inSourceOrder } from "../diagnostics/diagnostic.js";
import type { SourceFile } from "../diagnostics/source.js";
import type { Analysis, Insight, Parsed } from "../language.js";
import { ParsedFile } from "../syntax/file.js";
import { check } from "./checks/index.js";
import { namesIn } from "./editing/names.js";
import { tokenize } from "./editing/tokens.js";
import { lower } from "./lower/index.js";
import { parse as parseProgram, type ParsedProgram } from "./parse.js";
import { plan } from "./plan/index.js";
import { printPlan } from "./plan/print.js";

export function parse(source: SourceFile): Parsed {
  const parsed = parseProgram([source]);
  return { file: fileOf(source, parsed), imports: [], diagnostics: parsed.diagnostics };
}

function fileOf(source: SourceFile, { clauses }: ParsedProgram): ParsedFile {
  return new ParsedFile(
    source,
    clauses.filter(({ span }) => span.source === source),
    tokenize,
  );
}

export function analyze(sources: readonly SourceFile[]): Analysis & Insight {
  const parsed = parseProgram(sources);
  const { program, diagnostics: refusals } = lower(parsed.clauses);
  const diagnostics = inSourceOrder([
    ...parsed.diagnostics,
    ...refusals,
    // What follows from the loss of a refused clause is not worth reporting.
    ...(refusals.length > 0 ? [] : check(program, parsed.excused)),
  ]);
  const files = sources.map((source) => fileOf(source, parsed));
  const known = { diagnostics, files, names: () => namesIn(files) };
  if (hasErrors(diagnostics)) return known;
  return {
    ...known,
    program: {
      plan: async (options) => printPlan(plan(program, options)),
      async emit(options) {
        const { emitModule } = await import("./module/index.js");
        return emitModule(sources, plan(program, options), options);
      },
    },
  };
}
