// From a checked program to the text of a module, for the library, the commands and the plugins.
import { InputError } from "../diagnostics/failure.js";
import type { SourceFile } from "../diagnostics/source.js";
import type { TypedModule } from "../emit/print.js";
import { diskHost } from "../files/disk.js";
import { type LoadedProgram, UNNAMED } from "./sources.js";
import type { Analysis, CheckedProgram, EmitOptions } from "../language.js";
import { formatOf } from "./module-format.js";
import { codeOptionsOf, isSql } from "./options.js";
import type { CodeOptions } from "../datalog/options.js";
import { declarationsPath, outputPath, sourceUrl } from "./paths.js";
import type { Compiled, CompileSettings } from "./public-types.js";
import { runtimeEntry } from "./runtime-specifier.js";

export async function analyze({ language, sources }: LoadedProgram): Promise<Analysis> {
  return (await language.loadFrontend()).analyze(sources, diskHost);
}

export async function compileProgram(
  loaded: LoadedProgram,
  { program, diagnostics }: Analysis,
  settings: CompileSettings,
): Promise<Compiled> {
  if (!program) return { diagnostics };
  checkMaxRounds(settings);
  const moduleFormat =
    settings.emit === "js" ? formatOf(settings.outFile, settings.moduleFormat) : undefined;
  const options = emitOptionsFor(loaded, { ...settings, moduleFormat });
  const { name } = loaded.language;
  switch (settings.emit) {
    case "plan":
      return { code: await program.plan(options), diagnostics };
    case "mermaid":
      if (!program.diagram) throw new InputError(`${name} has no relations and strata to draw`);
      return { code: await program.diagram(options), diagnostics };
    case "souffle":
    case "postgres":
    case "spark": {
      const target = isSql(settings.emit) ? "SQL" : "Soufflé";
      if (!program.translate) throw new InputError(`${name} cannot be translated to ${target}`);
      const translation = await program.translate(settings.emit, settings);
      return { ...translation, diagnostics: [...diagnostics, ...translation.diagnostics] };
    }
    default:
      return {
        ...(await emitModule(program, options, loaded.sources[0]!, { ...settings, moduleFormat })),
        diagnostics,
      };
  }
}

function checkMaxRounds({ emit, maxRounds }: CompileSettings): void {
  if (maxRounds === undefined) return;
  if (!isSql(emit)) throw new InputError("a limit on rounds is for postgres and spark only");
  if (!Number.isSafeInteger(maxRounds) || maxRounds < 1)
    throw new InputError(`the limit on rounds must be a whole number above 0, not ${maxRounds}`);
}

export function emitOptionsFor(
  { language }: LoadedProgram,
  settings: CodeOptions & Pick<CompileSettings, "runtime" | "moduleFormat">,
): EmitOptions {
  const runtime = runtimeEntry(language, settings.runtime, settings.moduleFormat);
  return { ...codeOptionsOf(settings), runtime };
}

/** The declarations of a module, as the text of `file`. */
async function declarationFile(
  module: TypedModule,
  file: string | undefined,
  format = true,
): Promise<string> {
  const code = (await import("../emit/strip-types.js")).declarationsOf(module);
  return format ? (await import("../emit/format.js")).formatCode(code, file) : code;
}

async function emitModule(
  program: CheckedProgram,
  options: EmitOptions,
  main: SourceFile,
  { emit = "ts", moduleFormat, format = true, sourcemap, outFile }: CompileSettings,
): Promise<Omit<Compiled, "diagnostics">> {
  const file = outFile ?? (main.name === UNNAMED ? undefined : outputPath(main.name, emit));
  const typed = await program.emit(options);
  if (emit === "dts") return { code: await declarationFile(typed, file, format) };

  let module = emit === "js" ? (await import("../emit/strip-types.js")).stripTypes(typed) : typed;
  if (moduleFormat === "cjs") module = (await import("./commonjs.js")).toCommonJs(module);
  if (format) module = await (await import("../emit/format.js")).formatModule(module, file);
  const result: { code: string; declarations?: string; map?: string } = { code: module.code };
  if (emit === "js")
    result.declarations = await declarationFile(typed, file && declarationsPath(file), format);
  if (sourcemap) {
    const { sourceMapOf } = await import("../emit/source-map.js");
    const map = sourceMapOf(module, main, (source) => sourceUrl(source, file));
    // The map must be the same whichever line ends Git has given the sources.
    const sourcesContent = map.sourcesContent.map((text) => text.replaceAll("\r\n", "\n"));
    result.map = JSON.stringify({ ...map, sourcesContent });
  }
  return result;
}
