// Node runs these hooks on a thread of their own.
import { writeSync } from "node:fs";
import type { LoadHook } from "node:module";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { InputError } from "../../diagnostics/failure.js";
import { loadProgram } from "../../files/sources.js";
import { languageOfFile } from "../../languages.js";
import { buildWithCache } from "../cache.js";
import { compileProgram } from "../compile.js";
import { PACKAGE_ROOT } from "../installation.js";
import { isSwitchedOn } from "../options.js";
import { linkedToMap } from "../paths.js";

const SETTINGS = {
  emit: "js",
  format: false,
  sourcemap: true,
  incremental: isSwitchedOn("PHYLLO_INCREMENTAL"),
  explain: isSwitchedOn("PHYLLO_EXPLAIN"),
  // A URL works wherever the program lies, and is the very module that `phyllo/runtime` names.
  runtime: pathToFileURL(join(PACKAGE_ROOT, "runtime", "dist")).href,
} as const;

export const load: LoadHook = async (url, context, nextLoad) => {
  const file = url.startsWith("file:") ? fileURLToPath(url) : "";
  if (!languageOfFile(file)) return nextLoad(url, context);
  try {
    return { format: "module", source: await compiled(file), shortCircuit: true };
  } catch (error) {
    // The compiler's own frames say nothing about a mistake in a program.
    if (error instanceof InputError) error.stack = error.message;
    throw error;
  }
};

async function compiled(file: string): Promise<string> {
  const loaded = loadProgram({ file }, undefined);
  const { product, diagnostics } = await buildWithCache(loaded, SETTINGS, async (program) => {
    const { code, map } = await compileProgram(loaded, { program, diagnostics: [] }, SETTINGS);
    return linkedToMap(code!, map!);
  });
  if (product === undefined) throw new InputError(await rendered(diagnostics));
  // This thread's console goes through the main one, which may exit first.
  if (diagnostics.length > 0) writeSync(2, `${await rendered(diagnostics)}\n`);
  return product;
}

async function rendered(diagnostics: readonly Diagnostic[]): Promise<string> {
  const { renderDiagnostic } = await import("../../diagnostics/render.js");
  return diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join("\n\n");
}
