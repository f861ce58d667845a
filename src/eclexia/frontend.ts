import {
  cyclicDefinition,
  duplicateDefinition,
  invalidLiteral,
} from "../diagnostics/catalogue/eclexia.js";
import { type Diagnostic, hasErrors, inSourceOrder } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/failure.js";
import type { SourceFile } from "../diagnostics/source.js";
import type { TypedModule } from "../emit/print.js";
import type { Host } from "../host.js";
import type { Analysis, CheckedProgram, EmitOptions, Insight, Parsed } from "../language.js";
import { ParsedFile } from "../syntax/file.js";
import { Context } from "./checks/context.js";
import { check } from "./checks/index.js";
import { mended } from "./editing/mend.js";
import { namesIn } from "./editing/names.js";
import { tokenize } from "./editing/tokens.js";
import { type Extern, matchExterns } from "./externs.js";
import { fileNamedBy, Files, isStandard } from "./files.js";
import { PastLimit } from "./limits.js";
import { parse as parseFile } from "./parse/index.js";
import type { Program } from "./program.js";

export function parse(source: SourceFile): Parsed {
  const found: Diagnostic[] = [];
  const {
    items = [],
    uses = [],
    diagnostics = found,
  } = withinLimits(() => parseFile(source), source, found) ?? {};
  const imports = uses.filter((use) => !isStandard(use)).map(({ path }) => fileNamedBy(path));
  return { file: new ParsedFile(source, items, tokenize), imports, diagnostics };
}

export function analyze(sources: readonly SourceFile[], host: Host): Analysis & Insight {
  const { context, program, diagnostics, isWhole } = checkAll(sources, host);
  const { imported, unreadable, parsed } = context.files;
  const files = [...sources, ...imported].map(
    (source) =>
      parsed.find((file) => file.source === source) ?? new ParsedFile(source, [], tokenize),
  );
  return {
    diagnostics: inSourceOrder(diagnostics),
    files,
    names: () => namesIn(files, isWhole ? context : checkMended(sources, files, host)),
    program: program && checkedProgram(program),
    imported,
    unreadable,
  };
}

interface Checked {
  readonly context: Context;
  readonly program?: Program;
  readonly diagnostics: readonly Diagnostic[];
  /** Whether every file was read and parsed. */
  readonly isWhole: boolean;
}

/** What a broken item or a missing file would have defined is unknown, so other checks would mislead. */
const CERTAIN_ANYWAY = [cyclicDefinition, duplicateDefinition, invalidLiteral].map(
  ({ code }) => code,
);

function checkAll(sources: readonly SourceFile[], host: Host): Checked {
  const diagnostics: Diagnostic[] = [];
  const files = new Files(host, diagnostics);
  const isLoaded = withinLimits(() => files.load(sources), sources[0]!, diagnostics);
  const isWhole = !hasErrors(diagnostics);
  const context = new Context(files, isWhole ? diagnostics : []);
  const program = isLoaded && withinLimits(() => check(sources, context), sources[0]!, diagnostics);
  if (isWhole) return { context, program, diagnostics, isWhole };
  const certain = context.diagnostics.filter(({ code }) => CERTAIN_ANYWAY.includes(code));
  return { context, diagnostics: [...diagnostics, ...certain], isWhole };
}

function checkMended(
  sources: readonly SourceFile[],
  files: readonly ParsedFile[],
  host: Host,
): Context {
  const mend = (source: SourceFile): SourceFile => {
    const file = files.find((each) => each.source.name === source.name);
    return (file && withinLimits(() => mended(file), source, [])) ?? source;
  };
  return checkAll(sources.map(mend), { ...host, read: (name) => mend(host.read(name)) }).context;
}

/** Does `work`. If that passes a limit, this adds an error to `diagnostics` and gives nothing. */
function withinLimits<Result>(
  work: () => Result,
  source: SourceFile,
  diagnostics: Diagnostic[],
): Result | undefined {
  try {
    return work();
  } catch (error) {
    // A caller may leave less stack than the limit on nesting counts on.
    const past = error instanceof RangeError ? new PastLimit("height") : error;
    if (!(past instanceof PastLimit)) throw error;
    diagnostics.push(past.diagnostic({ source, start: 0, end: 0 }));
    return undefined;
  }
}

function checkedProgram(program: Program): CheckedProgram {
  const emit = async (options: EmitOptions, externs?: readonly Extern[]): Promise<TypedModule> =>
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
