import type { BundleSettings } from "./build/bundle.js";
import { runtimeEntry } from "./build/runtime-specifier.js";
import type { Optimization } from "./datalog/optimizations.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import { InputError } from "./diagnostics/failure.js";
import { type LoadedProgram, loadProgram, type Source } from "./files/sources.js";
import type { Analysis } from "./language.js";

export type { Diagnostic } from "./diagnostics/diagnostic.js";
export { InputError } from "./diagnostics/failure.js";
export { renderDiagnostic } from "./diagnostics/render.js";
export type { Source } from "./files/sources.js";

export interface CheckOptions {
  /** Overrides the files' extensions. Text without a file is Eclair unless this says otherwise. */
  readonly language?: string;
}

export interface CompileOptions extends CheckOptions {
  /** TypeScript unless given. */
  readonly emit?: "ts" | "js" | "plan" | "souffle";
  /** Where the module imports the runtime from, instead of `phyllo/runtime`. */
  readonly runtime?: string;
  /** Set to false to skip Prettier, which takes most of the time. */
  readonly format?: boolean;
  /** Optimizations to leave out, to measure them or to narrow down a fault. */
  readonly disable?: readonly Optimization[];
}

export interface BundleOptions
  extends CheckOptions, BundleSettings, Pick<CompileOptions, "disable"> {}

export interface CheckResult {
  readonly diagnostics: readonly Diagnostic[];
}

export interface CompileResult extends CheckResult {
  /** Absent if there is an error among the diagnostics. */
  readonly code?: string;
}

export interface BundleResult extends CompileResult {
  readonly map?: string;
}

/** Finds the errors and warnings in a program. Several sources are read as one program. */
export async function check(
  input: Source | readonly Source[],
  options: CheckOptions = {},
): Promise<CheckResult> {
  const { diagnostics } = await analyze(loadProgram(input, options.language));
  return { diagnostics };
}

/** Turns a program into a module that imports the runtime. */
export async function compile(
  input: Source | readonly Source[],
  options: CompileOptions = {},
): Promise<CompileResult> {
  const loaded = loadProgram(input, options.language);
  const { program, diagnostics } = await analyze(loaded);
  if (!program) return { diagnostics };
  const settings = {
    runtime: runtimeEntry(loaded.language, options.runtime),
    disable: options.disable,
  };
  if (options.emit === "plan") return { code: await program.plan(settings), diagnostics };
  if (options.emit === "souffle") {
    const translation = await program.toSouffle?.();
    if (!translation)
      throw new InputError(`${loaded.language.name} cannot be translated to Soufflé`);
    return { ...translation, diagnostics: [...diagnostics, ...translation.diagnostics] };
  }

  let { code } = await program.emit(settings);
  if (options.emit === "js") code = (await import("./emit/strip-types.js")).stripTypes(code);
  if (options.format !== false) code = await (await import("./emit/format.js")).formatModule(code);
  return { code, diagnostics };
}

/** Turns a program into one JavaScript file that needs nothing else. */
export async function bundle(
  input: Source | readonly Source[],
  options: BundleOptions = {},
): Promise<BundleResult> {
  const loaded = loadProgram(input, options.language);
  const { program, diagnostics } = await analyze(loaded);
  if (!program) return { diagnostics };
  const { bundleProgram } = await import("./build/bundle.js");
  return { ...(await bundleProgram(loaded, program, options)), diagnostics };
}

async function analyze({ language, sources }: LoadedProgram): Promise<Analysis> {
  return (await language.loadFrontend()).analyze(sources);
}
