// `bundle --externs`: a program and its externs in one file, already bound.
import type { BuildOptions, Plugin } from "esbuild";
import { accessSync } from "node:fs";
import { resolve } from "node:path";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.js";
import { InputError, onFile } from "../diagnostics/failure.js";
import { type LoadedProgram, loadProgram } from "./sources.js";
import type { CheckedProgram } from "../language.js";
import { languageOfFile } from "../languages.js";
import { analyze } from "./compile.js";
import { PACKAGE_ROOT } from "./installation.js";
import { nodeOptions } from "./node-builtins.js";
import { matchExterns } from "./program-externs.js";

export interface Emitter {
  readonly loaded: LoadedProgram;
  readonly program: Pick<CheckedProgram, "emit">;
}

/** A program to compile, or the path of a JavaScript or TypeScript module. */
export type BundledExterns = Emitter | string;

export interface VirtualFile {
  /** What comments and source maps call it. */
  readonly path: string;
  readonly contents: string;
}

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

/** The types of `ENTRY`. */
export const ENTRY_DECLARATIONS = `
import { createProgram as createUnbound, run as runUnbound } from "phyllo:program";
export * from "phyllo:program";
type AllExterns = Parameters<typeof createUnbound>[0]["externs"];
/** Externs that are passed take the place of the bundled ones. */
type Bound<Options> = Omit<Options, "externs"> & { readonly externs?: Partial<AllExterns> };
export declare const externs: AllExterns;
/** Creates an instance of the program, which shares no state with any other. */
export declare function createProgram(
  options?: Bound<Parameters<typeof createUnbound>[0]>,
): ReturnType<typeof createUnbound>;
/** Runs the program once on the given facts. */
export declare function run(
  inputs: Parameters<typeof runUnbound>[0],
  options?: Bound<Parameters<typeof runUnbound>[1]>,
): ReturnType<typeof runUnbound>;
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

/** What esbuild starts from. Each module is TypeScript, and `externs` may be a script's path. */
export function boundEntry(
  program: VirtualFile,
  externs: VirtualFile | string,
  format: BuildOptions["format"],
): BuildOptions {
  const isScript = typeof externs === "string";
  const modules = {
    program,
    externs: isScript ? { path: "externs.ts", contents: SCRIPT_EXTERNS } : externs,
  };
  const plugin: Plugin = {
    name: "phyllo-externs",
    setup(build) {
      if (isScript) build.onResolve({ filter: /^phyllo:script$/ }, () => ({ path: externs }));
      for (const [namespace, { path, contents }] of Object.entries(modules)) {
        build.onResolve({ filter: new RegExp(`^phyllo:${namespace}$`) }, () => ({
          path,
          namespace,
        }));
        build.onLoad({ filter: /^/, namespace }, () => ({
          contents,
          loader: "ts",
          resolveDir: PACKAGE_ROOT,
        }));
      }
    },
  };
  const node = isScript ? nodeOptions(format) : {};
  return {
    ...node,
    stdin: { contents: ENTRY, resolveDir: PACKAGE_ROOT, sourcefile: "entry.js" },
    plugins: [plugin, ...(node.plugins ?? [])],
  };
}
