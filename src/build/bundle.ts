import { build, type BuildOptions } from "esbuild";
import { basename } from "node:path";
import { InputError, messageOf } from "../diagnostics/failure.js";
import type { SourceFile } from "../diagnostics/source.js";
import { headerFor } from "../emit/header.js";
import type { TypedModule } from "../emit/print.js";
import { type SourceMap, sourceMapOf } from "../emit/source-map.js";
import type { LoadedProgram } from "./sources.js";
import type { CheckedProgram, EmitOptions } from "../language.js";
import {
  boundEntry,
  type BundledExterns,
  type Emitter,
  type VirtualFile,
} from "./bundled-externs.js";
import { emitOptionsFor } from "./compile.js";
import { checkGlobalName, checkHidesNothing, defaultGlobalName } from "./global-name.js";
import { PACKAGE_ROOT } from "./installation.js";
import { formatOf } from "./module-format.js";
import { linkedToMap, sourceUrl } from "./paths.js";
import type { BundleSettings } from "./public-types.js";

export interface Bundle {
  readonly code: string;
  readonly declarations?: string;
  readonly map?: string;
}

type Settings = BundleSettings & Omit<EmitOptions, "runtime">;

/** One self-contained file: the module, and the parts of the runtime that it uses. */
export async function bundleProgram(
  loaded: LoadedProgram,
  program: Pick<CheckedProgram, "emit">,
  settings: Settings,
  externs?: BundledExterns,
): Promise<Bundle> {
  const { minify = false, sourcemap = false, outFile } = settings;
  const main = loaded.sources[0]!;
  const format = formatOf(outFile, settings.format) ?? "esm";
  const globalName =
    format === "iife" ? (settings.globalName ?? defaultGlobalName(main.name)) : undefined;
  if (globalName !== undefined) checkGlobalName(globalName);

  // esbuild would resolve a source's path against Phyllo's folder, so it sees only a stand-in.
  const urls = new Map<string, string>();
  const standIn = (source: SourceFile): string => {
    const name = `source:${urls.size}`;
    urls.set(name, sourceUrl(source, outFile ?? main.name));
    return name;
  };
  const fileOf = (module: TypedModule, { sources }: LoadedProgram): VirtualFile => ({
    path: `${basename(sources[0]!.name)}.ts`,
    contents: sourcemap
      ? linkedToMap(module.code, JSON.stringify(sourceMapOf(module, sources[0]!, standIn)))
      : module.code,
  });
  const module = await emit({ loaded, program }, settings);
  const file = fileOf(module, loaded);
  const externsFile =
    typeof externs === "object" ? fileOf(await emit(externs, settings), externs.loaded) : externs;
  const header = headerFor(loaded.sources);

  const { outputFiles } = await build({
    ...(externsFile === undefined ? plainEntry(file) : boundEntry(file, externsFile, format)),
    // Paths in comments and maps are relative to this, so they are the same on every machine.
    absWorkingDir: PACKAGE_ROOT,
    outfile: "bundle.js",
    write: false,
    bundle: true,
    external: ["node:*"],
    target: "es2022",
    tsconfigRaw: {},
    logLevel: "silent",
    banner: { js: header },
    format,
    globalName,
    minify,
    sourcemap: sourcemap && "external",
  }).catch((error: unknown) => {
    if (typeof externs !== "string") throw error;
    throw new InputError(`cannot bundle ${settings.externs}: ${messageOf(error)}`, {
      cause: error,
    });
  });
  const output = (extension: string): string =>
    outputFiles.find(({ path }) => path.endsWith(extension))!.text;
  const result: { code: string; declarations?: string; map?: string } = { code: output(".js") };
  if (globalName !== undefined) checkHidesNothing(globalName, result.code);
  if (settings.declarations && format !== "iife") {
    const { bundleDeclarations } = await import("./bundle-declarations.js");
    result.declarations = `${header}\n\n${bundleDeclarations(module, externs !== undefined)}`;
  }
  if (sourcemap) {
    const map = JSON.parse(output(".map")) as SourceMap;
    map.sources = map.sources.map((name) => urls.get(name) ?? `phyllo/${name}`);
    result.map = JSON.stringify(map);
  }
  return result;
}

function emit({ loaded, program }: Emitter, settings: Settings): Promise<TypedModule> {
  const { profile, outputsAll } = settings;
  const options = emitOptionsFor(loaded, { ...settings, runtime: "./runtime/dist" });
  return program.emit({ ...options, profile, outputsAll });
}

function plainEntry({ path, contents }: VirtualFile): BuildOptions {
  return { stdin: { contents, sourcefile: path, loader: "ts", resolveDir: PACKAGE_ROOT } };
}
