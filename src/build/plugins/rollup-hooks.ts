// What the plugins for Rollup and Vite have in common, as Vite's bundler takes Rollup's hooks.
import type { PluginContext, RollupLog } from "rollup";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { renderDiagnostic } from "../../diagnostics/render.js";
import type { Loaded } from "./load.js";

type Context = Pick<PluginContext, "addWatchFile"> & {
  warn(log: RollupLog | string): void;
  error(log: RollupLog): never;
};

/** Tells the bundler what to watch and what is wrong, and gives the result of a `load` hook. */
export function handOver(
  { module, diagnostics, warning, dependencies }: Loaded,
  bundler: Context,
): Loaded["module"] {
  for (const path of dependencies) bundler.addWatchFile(path);
  if (warning !== undefined) bundler.warn(warning);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  for (const each of diagnostics) if (each.severity === "warning") bundler.warn(logOf([each]));
  if (errors.length > 0) bundler.error(logOf(errors));
  return module;
}

/** A build stops at its first error, so that error's frame shows the rest as well. */
function logOf(diagnostics: readonly Diagnostic[]): RollupLog {
  const { code, message, file, line, column } = diagnostics[0]!;
  const rendered = diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join("\n\n");
  return {
    message: `${message} [${code}]`,
    id: file,
    loc: { file, line, column: column - 1 },
    // The bundler itself shows the message and the place, which are the first two lines.
    frame: rendered.split("\n").slice(2).join("\n"),
  };
}
