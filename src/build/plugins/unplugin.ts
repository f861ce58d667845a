// The plugin for Vite, Rollup and webpack.
import { createRequire } from "node:module";
import { createUnplugin, type NativeBuildContext, type UnpluginMessage } from "unplugin";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { renderDiagnostic } from "../../diagnostics/render.js";
import { FailedPrograms } from "./failed-programs.js";
import { loadModule, type PluginOptions, PROGRAM_PATH } from "./load.js";

/** webpack goes on after an error. With no ESM syntax here, it does not also miss each export. */
const FAILED_MODULE = 'throw new Error("This program has errors, which the build reported.");\n';

export const unplugin = createUnplugin<PluginOptions | undefined, false>((options) => {
  const failed = new FailedPrograms();
  return {
    name: "phyllo",
    enforce: "pre",
    load: {
      filter: { id: PROGRAM_PATH },
      async handler(file) {
        // Another plugin's virtual module is no file.
        if (file.startsWith("\0")) return undefined;
        const loaded = await loadModule(file, options);
        failed.note(file, loaded);
        const { module, diagnostics, warning, dependencies } = loaded;
        for (const path of dependencies) this.addWatchFile(path);
        if (warning !== undefined) this.warn(warning);

        const native = this.getNativeBuildContext?.();
        if (native?.framework === "webpack") {
          for (const diagnostic of diagnostics) reportToWebpack(diagnostic, file, native);
          return module ?? FAILED_MODULE;
        }
        const errors = diagnostics.filter(({ severity }) => severity === "error");
        for (const each of diagnostics)
          if (each.severity === "warning") this.warn(rollupLog([each]));
        if (errors.length > 0) this.error(rollupLog(errors));
        return module;
      },
    },
    rollup: {
      // Rollup finds no package by itself. This comes last, so that a resolver plugin has its say.
      resolveId: {
        order: "post",
        handler: (specifier, importer) =>
          importer !== undefined && PROGRAM_PATH.test(importer)
            ? resolved(specifier, importer)
            : null,
      },
    },
    vite: failed.hooks(),
  };
});

/** A build stops at its first error, so that error's frame shows the rest as well. */
function rollupLog(diagnostics: readonly Diagnostic[]): UnpluginMessage & { frame: string } {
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

/** A loader's own errors can have no position, so these go to the module, as a parser's do. */
function reportToWebpack(
  diagnostic: Diagnostic,
  importedFile: string,
  { compiler, loaderContext }: Extract<NativeBuildContext, { framework: "webpack" }>,
): void {
  const { severity, file, line, column } = diagnostic;
  const module = loaderContext!._module!;
  const problem = new compiler.webpack.WebpackError(renderDiagnostic(diagnostic));
  problem.module = module;
  if (file === importedFile) problem.loc = { start: { line, column: column - 1 } };
  if (severity === "error") module.addError(problem);
  else module.addWarning(problem);
}

function resolved(specifier: string, importer: string): { id: string; external: boolean } | null {
  try {
    const id = createRequire(importer).resolve(specifier);
    return { id, external: id.startsWith("node:") };
  } catch {
    return null;
  }
}
