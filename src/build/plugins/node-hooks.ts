// Node runs these hooks on a thread of their own.
import { writeSync } from "node:fs";
import type { LoadHook, ResolveHook } from "node:module";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { InputError } from "../../diagnostics/failure.js";
import { languageOfFile } from "../../languages.js";
import { watchable } from "../dependencies.js";
import { PACKAGE_ROOT } from "../installation.js";
import { isSwitchedOn } from "../options.js";
import { cachedModule } from "./cached.js";

const SETTINGS = {
  incremental: isSwitchedOn("PHYLLO_INCREMENTAL"),
  explain: isSwitchedOn("PHYLLO_EXPLAIN"),
  // A URL works wherever the program lies, and is the very module that `phyllo/runtime` names.
  runtime: pathToFileURL(join(PACKAGE_ROOT, "runtime", "dist")).href,
};

// `node --watch` follows only what Node imports. So a module imports each file that its program does,
// with this query, which makes the file load as an empty module.
const WATCHED = "?phyllo-watched";
// A program with errors must do the same, and then fail. It imports itself with this query for that.
const FAILED = "?phyllo-failed";
const failures = new Map<string, string>();

export const resolve: ResolveHook = (specifier, context, nextResolve) =>
  specifier.endsWith(WATCHED)
    ? { url: specifier, shortCircuit: true }
    : nextResolve(specifier, context);

export const load: LoadHook = async (url, context, nextLoad) => {
  if (url.endsWith(WATCHED)) return { format: "module", source: "", shortCircuit: true };
  const file = url.startsWith("file:") ? fileURLToPath(url) : "";
  // An import `with { type: "text" }` asks for the file, not for its module.
  if (!languageOfFile(file) || context.importAttributes.type) return nextLoad(url, context);
  try {
    if (url.endsWith(FAILED)) throw new InputError(failures.get(file));
    return { format: "module", source: await sourceOf(file), shortCircuit: true };
  } catch (error) {
    // The compiler's own frames say nothing about a mistake in a program.
    if (error instanceof InputError) error.stack = error.message;
    throw error;
  }
};

async function sourceOf(file: string): Promise<string> {
  const { code, messages, dependencies } = await cachedModule(file, SETTINGS);
  const imports = dependencies.map((path) => importOf(watchable(path), WATCHED)).join("");
  if (code === undefined) {
    failures.set(file, messages);
    return imports + importOf(file, FAILED);
  }
  // This thread's console goes through the main one, which may exit first.
  if (messages !== "") writeSync(2, `${messages}\n`);
  // At the end, the imports move no line that the source map describes.
  return code + imports;
}

function importOf(file: string, query: string): string {
  return `import ${JSON.stringify(pathToFileURL(file).href + query)};\n`;
}
