// What every bundler plugin does with an imported program.
import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { InputError } from "../../diagnostics/failure.js";
import type { SourceMap } from "../../emit/source-map.js";
import { loadProgram } from "../sources.js";
import { LANGUAGES } from "../../languages.js";
import { analyze, compileProgram } from "../compile.js";
import { dependenciesOf } from "../dependencies.js";
import { updateGenerated } from "../generated-files.js";
import { buildId, PACKAGE_ROOT } from "../installation.js";
import { outputPath } from "../paths.js";
import type { PluginOptions } from "../public-types.js";

export interface Loaded {
  /** Absent if there is an error among the diagnostics. */
  readonly module?: { readonly code: string; readonly map: SourceMap };
  readonly diagnostics: readonly Diagnostic[];
  /** Why the declarations could not be written, which need not stop a build. */
  readonly warning?: string;
  /** The other files that the module depends on. */
  readonly dependencies: readonly string[];
}

export const EXTENSIONS = LANGUAGES.flatMap(({ extensions }) =>
  extensions.map((each) => each.slice(1)),
);

/**
 * Matches the path of a program. With a query such as `?raw`, an import asks for something else, and
 * a zero byte marks another plugin's virtual module.
 */
export const PROGRAM_PATH = new RegExp(`^[^?\\x00]*\\.(${EXTENSIONS.join("|")})$`, "i");

export async function loadModule(file: string, options: PluginOptions = {}): Promise<Loaded> {
  const loaded = loadProgram({ file }, undefined);
  const analysis = await analyze(loaded);
  const dependencies = dependenciesOf(analysis);
  const { code, map, declarations, diagnostics } = await compileProgram(loaded, analysis, {
    ...options,
    runtime: options.runtime ?? fallbackRuntime(file),
    emit: "js",
    format: false,
    sourcemap: true,
  });
  if (code === undefined) return { diagnostics, dependencies };
  const module = { code, map: withFullPaths(JSON.parse(map!) as SourceMap, dirname(file)) };
  const wantsDeclarations = options.declarations ?? !file.split(/[\\/]/).includes("node_modules");
  const warning = wantsDeclarations ? await writeDeclarations(file, declarations!) : undefined;
  return { module, diagnostics, warning, dependencies };
}

/** Changes with all that a module depends on apart from its sources. It is for bundlers' caches. */
export function fingerprint(options: PluginOptions = {}): string {
  return createHash("sha256")
    .update(JSON.stringify([options, buildId()]))
    .digest("hex")
    .slice(0, 16);
}

/** A program that lies outside the project cannot find the package, so it is told the way. */
export function fallbackRuntime(file: string): string | undefined {
  try {
    createRequire(file).resolve("phyllo/runtime");
    return undefined;
  } catch {
    return join(PACKAGE_ROOT, "runtime", "dist");
  }
}

/** Bundlers differ on what a relative path is relative to. */
function withFullPaths(map: SourceMap, folder: string): SourceMap {
  return { ...map, sources: map.sources.map((url) => resolve(folder, decodeURIComponent(url))) };
}

/** Writes what `compile --emit dts` would, so that the two never undo each other. */
async function writeDeclarations(file: string, declarations: string): Promise<string | undefined> {
  const path = outputPath(file, "dts");
  const { formatCode } = await import("../../emit/format.js");
  try {
    updateGenerated([{ path, text: await formatCode(declarations, path) }]);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
