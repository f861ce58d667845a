import type { Language } from "../language.js";
import type { ModuleFormat } from "./module-format.js";

const DEFAULT_RUNTIME = "phyllo/runtime";

/** `./a`, `..`, `/a`, `C:/a` or a file URL, as opposed to the name of a package. */
const PATH = /^(\.{0,2}\/|\.{1,2}$|[a-z]:\/|file:)/i;

/** The versioned entry point that a module imports. A specifier that names a file is used as it is. */
export function runtimeEntry(
  { name }: Language,
  given: string = DEFAULT_RUNTIME,
  format: ModuleFormat = "esm",
): string {
  // An import takes forward slashes on Windows too.
  const specifier = given.replaceAll("\\", "/");
  if (/\.[cm]?[jt]s$/.test(specifier)) return specifier;
  const entry = `${specifier.replace(/\/$/, "")}/${name}/v1`;
  if (!PATH.test(specifier)) return entry;
  return format === "cjs" ? `${entry}.cjs` : `${entry}.js`;
}
