// From a checked program to the text of a module, for the library, the commands and the plugins.
import { resolve } from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/failure.js";
import type { SourceFile } from "../diagnostics/source.js";
import type { GeneratedModule } from "../emit/print.js";
import { diskHost } from "../files/disk.js";
import { type LoadedProgram, UNNAMED } from "../files/sources.js";
import type { Analysis, CheckedProgram, EmitOptions } from "../language.js";
import { type CodeOptions, codeOptionsOf, type Form } from "./options.js";
import { declarationsPath, outputPath, sourceUrl } from "./paths.js";
import { runtimeEntry } from "./runtime-specifier.js";

export interface CompileSettings extends CodeOptions {
  /** TypeScript unless given. */
  readonly emit?: Form;
  /** Where the module imports the runtime from, instead of `phyllo/runtime`. */
  readonly runtime?: string;
  /** Set to false to skip Prettier, which takes most of the time. */
  readonly format?: boolean;
  readonly sourcemap?: boolean;
  /**
   * Where the code is going, by default beside the source. The Prettier settings of that place
   * apply, and the paths in the source map are relative to it.
   */
  readonly outFile?: string;
}

export interface Compiled {
  readonly diagnostics: readonly Diagnostic[];
  /** Absent if there is an error among the diagnostics. */
  readonly code?: string;
  /** The types of a module emitted as `js`. */
  readonly declarations?: string;
  /** The source map, as JSON. */
  readonly map?: string;
}

export async function analyze({ language, sources }: LoadedProgram): Promise<Analysis> {
  return (await language.loadFrontend()).analyze(sources, diskHost);
}

/** What a watcher must follow beside the sources: their imports, whether those exist or not. */
export function dependenciesOf({ imported = [], unreadable = [] }: Analysis): string[] {
  return [...imported.map(({ name }) => name), ...unreadable].map((file) => resolve(file));
}

export async function compileProgram(
  loaded: LoadedProgram,
  { program, diagnostics }: Analysis,
  settings: CompileSettings,
): Promise<Compiled> {
  if (!program) return { diagnostics };
  const options = emitOptionsFor(loaded, settings);
  const { name } = loaded.language;
  switch (settings.emit) {
    case "plan":
      return { code: await program.plan(options), diagnostics };
    case "mermaid":
      if (!program.diagram) throw new InputError(`${name} has no relations and strata to draw`);
      return { code: await program.diagram(options), diagnostics };
    case "souffle": {
      if (!program.toSouffle) throw new InputError(`${name} cannot be translated to Soufflé`);
      const translation = await program.toSouffle();
      return { ...translation, diagnostics: [...diagnostics, ...translation.diagnostics] };
    }
    default:
      return { ...(await emitModule(program, options, loaded.sources[0]!, settings)), diagnostics };
  }
}

export function emitOptionsFor(
  { language }: LoadedProgram,
  settings: CodeOptions & { readonly runtime?: string },
): EmitOptions {
  return { ...codeOptionsOf(settings), runtime: runtimeEntry(language, settings.runtime) };
}

/** The declarations of a module, as the text of `file`. */
async function declarationFile(
  module: GeneratedModule,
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
  { emit = "ts", format = true, sourcemap, outFile }: CompileSettings,
): Promise<Omit<Compiled, "diagnostics">> {
  const file = outFile ?? (main.name === UNNAMED ? undefined : outputPath(main.name, emit));
  const typed = await program.emit(options);
  if (emit === "dts") return { code: await declarationFile(typed, file, format) };

  let module = emit === "js" ? (await import("../emit/strip-types.js")).stripTypes(typed) : typed;
  if (format) module = await (await import("../emit/format.js")).formatModule(module, file);
  const result: { code: string; declarations?: string; map?: string } = { code: module.code };
  if (emit === "js")
    result.declarations = await declarationFile(typed, file && declarationsPath(file), format);
  if (sourcemap) {
    const { sourceMapOf } = await import("../emit/source-map.js");
    result.map = JSON.stringify(sourceMapOf(module, main, (source) => sourceUrl(source, file)));
  }
  return result;
}
