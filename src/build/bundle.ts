import { build } from "esbuild";
import { basename, extname } from "node:path";
import type { LoadedProgram } from "../files/sources.js";
import type { CheckedProgram, EmitOptions } from "../language.js";
import { PACKAGE_ROOT } from "./installation.js";
import { runtimeEntry } from "./runtime-specifier.js";

export interface BundleSettings {
  /** ESM unless given. */
  readonly format?: "esm" | "cjs" | "iife";
  /** The variable that an `iife` bundle declares. It defaults to the source's name in camel case. */
  readonly globalName?: string;
  readonly minify?: boolean;
  readonly sourcemap?: boolean;
}

export interface Bundle {
  readonly code: string;
  readonly map?: string;
}

/** One self-contained file: the module, and the parts of the runtime that it uses. */
export async function bundleProgram(
  { language, sources }: LoadedProgram,
  program: CheckedProgram,
  settings: BundleSettings & Omit<EmitOptions, "runtime">,
): Promise<Bundle> {
  const { format = "esm", minify = false, sourcemap = false, profile, disable } = settings;
  const file = basename(sources[0]!.name);
  const { code: contents } = await program.emit({
    runtime: runtimeEntry(language, "./runtime/dist"),
    profile,
    disable,
  });
  const { outputFiles } = await build({
    stdin: { contents, loader: "ts", resolveDir: PACKAGE_ROOT, sourcefile: `${file}.ts` },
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
  });
  const output = (extension: string): string | undefined =>
    outputFiles.find(({ path }) => path.endsWith(extension))?.text;
  return { code: output(".js")!, map: output(".map") };
}

async function globalNameFor(file: string): Promise<string> {
  const { camelCase, Scope } = await import("../emit/names.js");
  const words = basename(file, extname(file)).match(/[\p{L}\p{N}]+/gu) ?? ["program"];
  return new Scope().fresh(camelCase(...words)).text;
}
