import { analyze, compileProgram } from "./build/compile.js";
import type { BundleSettings, Compiled, CompileSettings, Source } from "./build/public-types.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import { loadProgram } from "./build/sources.js";

export type { Diagnostic } from "./diagnostics/diagnostic.js";
export { InputError } from "./diagnostics/failure.js";
export { renderDiagnostic } from "./diagnostics/render.js";
export type { Source } from "./build/public-types.js";

export interface CheckOptions {
  /** Overrides the files' extensions. Text without a file is Eclair unless this says otherwise. */
  readonly language?: string;
}

export interface CompileOptions extends CheckOptions, CompileSettings {}

export interface BundleOptions extends CheckOptions, BundleSettings {}

export interface CheckResult {
  readonly diagnostics: readonly Diagnostic[];
}

export type CompileResult = Compiled;

export type BundleResult = Compiled;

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
  return compileProgram(loaded, await analyze(loaded), options);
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
  if (options.externs === undefined)
    return { ...(await bundleProgram(loaded, program, options)), diagnostics };
  const { resolveExterns } = await import("./build/bundled-externs.js");
  const { externs, diagnostics: more } = await resolveExterns(options.externs, program);
  const bundled = externs && (await bundleProgram(loaded, program, options, externs));
  return { ...bundled, diagnostics: [...diagnostics, ...more] };
}
