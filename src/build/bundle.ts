import { build } from "esbuild";
import { basename, extname } from "node:path";
import { InputError, messageOf } from "../diagnostics/failure.js";
import type { SourceFile } from "../diagnostics/source.js";
import { type SourceMap, sourceMapOf } from "../emit/source-map.js";
import type { LoadedProgram } from "../files/sources.js";
import type { CheckedProgram, EmitOptions } from "../language.js";
import { boundEntry, type BundledExterns, type Emitter } from "./bundled-externs.js";
import { emitOptionsFor } from "./compile.js";
import { PACKAGE_ROOT } from "./installation.js";
import type { CodeOptions } from "./options.js";
import { linkedToMap, sourceUrl } from "./paths.js";

export interface BundleSettings extends CodeOptions {
  /** ESM unless given. */
  readonly format?: "esm" | "cjs" | "iife";
  /** The variable that an `iife` bundle declares. It defaults to the source's name in camel case. */
  readonly globalName?: string;
  /** An Eclexia, JavaScript or TypeScript file whose functions are bundled as the externs. */
  readonly externs?: string;
  readonly minify?: boolean;
  readonly sourcemap?: boolean;
  /** Where the bundle is going. The paths in the source map are relative to it. */
  readonly outFile?: string;
}

export interface Bundle {
  readonly code: string;
  readonly map?: string;
}

/** One self-contained file: the module, and the parts of the runtime that it uses. */
export async function bundleProgram(
  loaded: LoadedProgram,
  program: Pick<CheckedProgram, "emit">,
  settings: BundleSettings & Omit<EmitOptions, "runtime">,
  externs?: BundledExterns,
): Promise<Bundle> {
  const {
    format = "esm",
    minify = false,
    sourcemap = false,
    profile,
    outputsAll,
    outFile,
  } = settings;
  const main = loaded.sources[0]!;
  const file = basename(main.name);

  // esbuild would resolve a source's path against Phyllo's folder, so it sees only a stand-in.
  const urls = new Map<string, string>();
  const standIn = (source: SourceFile): string => {
    const name = `source:${urls.size}`;
    urls.set(name, sourceUrl(source, outFile ?? main.name));
    return name;
  };
  const codeOf = async (part: Emitter): Promise<string> => {
    const module = await part.program.emit({
      ...emitOptionsFor(part.loaded, { ...settings, runtime: "./runtime/dist" }),
      profile,
      outputsAll,
    });
    if (!sourcemap) return module.code;
    const map = sourceMapOf(module, part.loaded.sources[0]!, standIn);
    return linkedToMap(module.code, JSON.stringify(map));
  };
  const stdin = { loader: "ts", resolveDir: PACKAGE_ROOT, sourcefile: `${file}.ts` } as const;
  const entry = externs
    ? await boundEntry({ loaded, program }, externs, codeOf)
    : { stdin: { ...stdin, contents: await codeOf({ loaded, program }) } };

  const { outputFiles } = await build({
    ...entry,
    // Paths in comments and maps are relative to this, so they are the same on every machine.
    absWorkingDir: PACKAGE_ROOT,
    outfile: "bundle.js",
    write: false,
    bundle: true,
    external: ["node:*"],
    target: "es2022",
    tsconfigRaw: {},
    logLevel: "silent",
    format,
    globalName:
      format === "iife" ? (settings.globalName ?? (await globalNameFor(file))) : undefined,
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
  if (!sourcemap) return { code: output(".js") };
  const map = JSON.parse(output(".map")) as SourceMap;
  map.sources = map.sources.map((name) => urls.get(name) ?? `phyllo/${name}`);
  return { code: output(".js"), map: JSON.stringify(map) };
}

async function globalNameFor(file: string): Promise<string> {
  const { camelCase, Scope } = await import("../emit/names.js");
  const words = basename(file, extname(file)).match(/[\p{L}\p{N}]+/gu) ?? ["program"];
  return new Scope().fresh(camelCase(...words)).text;
}
