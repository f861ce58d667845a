import type { Language } from "../language.js";

const DEFAULT_RUNTIME = "phyllo/runtime";

/** The versioned entry point that a module imports. A specifier that names a file is used as it is. */
export function runtimeEntry({ name }: Language, specifier: string = DEFAULT_RUNTIME): string {
  if (/\.[cm]?[jt]s$/.test(specifier)) return specifier;
  const isPath = /^(\.{0,2}\/|\.{1,2}$|file:)/.test(specifier);
  return `${specifier.replace(/\/$/, "")}/${name}/v1${isPath ? ".js" : ""}`;
}
