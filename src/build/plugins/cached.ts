// Node's hooks and Jest start afresh for each process, so they share the cache of `phyllo run`.
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { loadProgram } from "../sources.js";
import { buildWithCache } from "../cache.js";
import { compileProgram } from "../compile.js";
import type { CompileSettings } from "../public-types.js";
import { linkedToMap } from "../paths.js";

export interface CachedModule {
  /** JavaScript that holds its source map. It is absent if there is an error. */
  readonly code?: string;
  /** The errors and warnings, for people to read. */
  readonly messages: string;
  readonly dependencies: readonly string[];
}

export async function cachedModule(file: string, given: CompileSettings): Promise<CachedModule> {
  const loaded = loadProgram({ file }, undefined);
  const settings = { ...given, emit: "js", format: false, sourcemap: true } as const;
  const built = await buildWithCache(loaded, settings, async (program) => {
    const { code, map } = await compileProgram(loaded, { program, diagnostics: [] }, settings);
    return linkedToMap(code!, map!);
  });
  const { product: code, diagnostics, dependencies = [] } = built;
  return { code, messages: await rendered(diagnostics), dependencies };
}

async function rendered(diagnostics: readonly Diagnostic[]): Promise<string> {
  if (diagnostics.length === 0) return "";
  const { renderDiagnostic } = await import("../../diagnostics/render.js");
  return diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join("\n\n");
}
