// `bundle --externs`: a program and its externs in one file, already bound.
import type { BuildOptions, Loader } from "esbuild";
import { accessSync } from "node:fs";
import { basename, resolve } from "node:path";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.js";
import { InputError, onFile } from "../diagnostics/failure.js";
import { type LoadedProgram, loadProgram } from "../files/sources.js";
import type { CheckedProgram } from "../language.js";
import { languageOfFile } from "../languages.js";
import { analyze } from "./compile.js";
import { PACKAGE_ROOT } from "./installation.js";
import { matchExterns } from "./program-externs.js";

export interface Emitter {
  readonly loaded: LoadedProgram;
  readonly program: Pick<CheckedProgram, "emit">;
}

/** A program to compile, or the path of a JavaScript or TypeScript module. */
export type BundledExterns = Emitter | string;

/** Externs that the caller passes still take the place of the bundled ones. */
const ENTRY = `
import * as program from "phyllo:program";
import { externs } from "phyllo:externs";
export * from "phyllo:program";
export * from "phyllo:externs";
const bound = (options) => ({ ...options, externs: { ...externs, ...options?.externs } });
export const createProgram = (options) => program.createProgram(bound(options));
export const run = (inputs, options) => program.run(inputs, bound(options));
`;

const SCRIPT_EXTERNS = `
import * as script from "phyllo:script";
const exported = { ...script };
export const externs = { ...(typeof exported.default === "object" && exported.default), ...exported };
`;

export async function resolveExterns(
  file: string,
  user: CheckedProgram,
): Promise<{ externs?: BundledExterns; diagnostics: readonly Diagnostic[] }> {
  if (!user.externs?.length)
    throw new InputError("--externs is given, but the program declares none");
  if (!languageOfFile(file)) {
    onFile("read", file, () => accessSync(file));
    return { externs: resolve(file), diagnostics: [] };
  }
  const loaded = loadProgram({ file }, undefined);
  const analysis = await analyze(loaded);
  const program = analysis.program && matchExterns(user, analysis.program, file);
  const diagnostics = [...analysis.diagnostics, ...(program?.diagnostics ?? [])];
  return {
    externs: program && !hasErrors(diagnostics) ? { loaded, program } : undefined,
    diagnostics,
  };
}

/** What esbuild starts from. `codeOf` gives a program's TypeScript. */
export async function boundEntry(
  main: Emitter,
  externs: BundledExterns,
  codeOf: (emitter: Emitter) => Promise<string>,
): Promise<Pick<BuildOptions, "stdin" | "plugins">> {
  const generated = async (emitter: Emitter): Promise<{ path: string; contents: string }> => ({
    path: `${basename(emitter.loaded.sources[0]!.name)}.ts`,
    contents: await codeOf(emitter),
  });
  const modules = {
    program: await generated(main),
    externs:
      typeof externs === "string"
        ? { path: "externs.ts", contents: SCRIPT_EXTERNS }
        : await generated(externs),
  };
  const loader: Loader = "ts";
  return {
    stdin: { contents: ENTRY, resolveDir: PACKAGE_ROOT, sourcefile: "entry.js" },
    plugins: [
      {
        name: "phyllo-externs",
        setup(build) {
          build.onResolve({ filter: /^phyllo:script$/ }, () => ({ path: externs as string }));
          for (const [namespace, { path, contents }] of Object.entries(modules)) {
            build.onResolve({ filter: new RegExp(`^phyllo:${namespace}$`) }, () => ({
              path,
              namespace,
            }));
            build.onLoad({ filter: /^/, namespace }, () => ({
              contents,
              loader,
              resolveDir: PACKAGE_ROOT,
            }));
          }
        },
      },
    ],
  };
}
