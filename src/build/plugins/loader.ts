// `phyllo/loader`, for webpack and for the tools that run its loaders, such as Turbopack.
import type { LoaderContext } from "webpack";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { renderDiagnostic } from "../../diagnostics/render.js";
import { diskHost } from "../../files/disk.js";
import { outputPath } from "../paths.js";
import { loadModule } from "./load.js";
import type { PluginOptions } from "../public-types.js";

export type { PluginOptions };

type Context = LoaderContext<PluginOptions>;

/** webpack goes on after an error. With no ESM syntax here, it does not also miss each export. */
const FAILED_MODULE = 'throw new Error("This program has errors, which the build reported.");\n';

/** Asks for the file as bytes, so that one that is only passed on stays as it is. */
export const raw = true;

export default function loader(this: Context, source: Buffer): void {
  const done = this.async();
  // webpack has made the file an asset: by `new URL(...)`, `with { type: "text" }` or a rule.
  if (this._module?.type?.startsWith("asset")) return done(null, source);
  if (this.resourceQuery === "?raw" && this.loaders.length === 1)
    return done(null, `export default ${JSON.stringify(diskHost.read(this.resourcePath).text)};`);
  if (this.resourceQuery !== "") return done(null, source);
  compile(this).then(({ code, map }) => done(null, code, map), done);
}

async function compile(context: Context): Promise<{ code: string; map?: string }> {
  const { resourcePath: file } = context;
  const { module, diagnostics, warning, dependencies } = await loadModule(
    file,
    context.getOptions(),
  );
  for (const path of dependencies) context.addDependency(path);
  // A cached module would leave deleted or outdated declarations as they are. A watcher is not told
  // of them, as it would build again each time that they are written.
  if (context._compiler?.watchMode === false) context.addDependency(outputPath(file, "dts"));
  if (warning !== undefined) context.emitWarning(withoutStack(warning));
  for (const diagnostic of diagnostics) report(diagnostic, context);
  return module ? { code: module.code, map: JSON.stringify(module.map) } : { code: FAILED_MODULE };
}

function report(diagnostic: Diagnostic, context: Context): void {
  const { severity, file, line, column } = diagnostic;
  const { _module: module, _compiler: compiler } = context;
  const text = renderDiagnostic(diagnostic);
  if (!compiler?.webpack || !module?.addError)
    return context[severity === "error" ? "emitError" : "emitWarning"](withoutStack(text));

  // What a loader emits can have no position, so in webpack itself this goes to the module.
  const problem = new compiler.webpack.WebpackError(text);
  problem.module = module;
  if (file === context.resourcePath) problem.loc = { start: { line, column: column - 1 } };
  if (severity === "error") module.addError(problem);
  else module.addWarning(problem);
}

function withoutStack(message: string): Error {
  return Object.assign(new Error(message), { stack: "" });
}
