import {
  cyclicDefinition,
  duplicateDefinition,
  invalidLiteral,
} from "../diagnostics/catalogue/eclexia.js";
import { type Diagnostic, hasErrors, inSourceOrder } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/failure.js";
import type { SourceFile } from "../diagnostics/source.js";
import type { GeneratedModule } from "../emit/print.js";
import type { Host } from "../host.js";
import type { Analysis, CheckedProgram, EmitOptions } from "../language.js";
import { Context } from "./checks/context.js";
import { check } from "./checks/index.js";
import { type Extern, matchExterns } from "./externs.js";
import { Files } from "./files.js";
import { PastLimit } from "./limits.js";
import type { Program } from "./program.js";

export function analyze(sources: readonly SourceFile[], host: Host): Analysis {
  const diagnostics: Diagnostic[] = [];
  const files = new Files(host, diagnostics);
  let program: Program | undefined;
  try {
    files.load(sources);
    if (hasErrors(diagnostics)) diagnostics.push(...faultsBesides(sources, files));
    else program = check(sources, new Context(files, diagnostics));
  } catch (error) {
    // A caller may leave less stack than the limit on nesting counts on.
    const past = error instanceof RangeError ? new PastLimit("height") : error;
    if (!(past instanceof PastLimit)) throw error;
    diagnostics.push(past.diagnostic({ source: sources[0]!, start: 0, end: 0 }));
  }
  return {
    diagnostics: inSourceOrder(diagnostics),
    program: program && checkedProgram(program),
    imported: files.imported,
    unreadable: files.unreadable,
  };
}

/** What a broken item or a missing file would have defined is unknown, so most checks would mislead. */
function faultsBesides(sources: readonly SourceFile[], files: Files): Diagnostic[] {
  const found: Diagnostic[] = [];
  check(sources, new Context(files, found));
  const certain = [cyclicDefinition, duplicateDefinition, invalidLiteral];
  return found.filter(({ code }) => certain.some((kind) => kind.code === code));
}

function checkedProgram(program: Program): CheckedProgram {
  const emit = async (
    options: EmitOptions,
    externs?: readonly Extern[],
  ): Promise<GeneratedModule> =>
    (await import("./module/index.js")).emitModule(program, options, externs);
  return {
    emit: (options) => emit(options),
    plan: () =>
      Promise.reject(
        new InputError("an Eclexia program has no plan; use --emit ts to see its code"),
      ),
    provideExterns(needed) {
      const { externs, diagnostics } = matchExterns(program, needed);
      return { diagnostics, emit: (options) => emit(options, externs) };
    },
  };
}
