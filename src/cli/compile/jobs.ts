// A job is one program, and the files that `compile` makes of it.
import { basename, join, relative } from "node:path";
import { analyze, compileProgram } from "../../build/compile.js";
import type { Compiled } from "../../build/public-types.js";
import { dependenciesOf } from "../../build/dependencies.js";
import {
  compareGenerated,
  type GeneratedFile,
  updateGenerated,
} from "../../build/generated-files.js";
import {
  esmWarning,
  formatOf,
  type ModuleFormat,
  packageScopeOf,
} from "../../build/module-format.js";
import { type Form, isSql } from "../../build/options.js";
import type { CodeOptions } from "../../datalog/options.js";
import { declarationsPath, linkedToMap, outputPath } from "../../build/paths.js";
import { InputError } from "../../diagnostics/failure.js";
import { hasHeader, headerFor } from "../../emit/header.js";
import { type LoadedProgram, loadProgram } from "../../build/sources.js";
import type { Source } from "../../build/public-types.js";
import { sourcesFrom, STANDARD_STREAM } from "../arguments.js";
import { checkDestinations } from "../destinations.js";
import { findPrograms, type Found } from "../programs.js";
import { EXIT_REFUSED, log, print, refuse, report } from "../terminal.js";

export interface Flags extends CodeOptions {
  readonly output?: string;
  readonly outDir?: string;
  readonly emit: Form;
  readonly format?: ModuleFormat;
  readonly check?: boolean;
  readonly watch?: boolean;
  readonly sourcemap?: boolean;
  readonly inlineSourcemap?: boolean;
  readonly runtime?: string;
  readonly lang?: string;
  readonly maxRounds?: number;
}

export interface Job {
  readonly input: readonly Source[];
  readonly destination: string;
}

export interface Outcome {
  /** The sources and all that they import, or try to. */
  readonly read: readonly string[];
  /** Absent if the job failed. */
  readonly written?: readonly string[];
}

export async function findJobs(paths: readonly string[], flags: Flags): Promise<Job[]> {
  const found = await findPrograms(paths, flags.lang);
  const files = found.map(({ file }) => file);
  const sources = await sourcesFrom(files);
  const jobs =
    flags.output === undefined
      ? found.map((each, i) => ({ input: [sources[i]!], destination: destinationOf(each, flags) }))
      : [{ input: sources, destination: flags.output }];
  const destinations = jobs.map(({ destination }) => destination);
  checkDestinations(destinations, files);
  if (flags.check && destinations.includes(STANDARD_STREAM))
    throw new InputError("--check needs a file to compare with; name it with -o or --out-dir");
  if (flags.emit === "js") {
    const undecided = destinations.filter((each) => moduleFormatOf(each, flags) === undefined);
    for (const warning of new Set(undecided.map(esmWarning))) if (warning) log(warning);
  }
  return jobs;
}

/** Reports its own failure, so that one bad program does not hold up the others. */
export async function runJob({ input, destination }: Job, flags: Flags): Promise<Outcome> {
  let read: string[] = [];
  try {
    const loaded = loadProgram(input, flags.lang);
    const analysis = await analyze(loaded);
    read = [...loaded.sources.map(({ name }) => name), ...dependenciesOf(analysis)];
    const outFile = destination === STANDARD_STREAM ? undefined : destination;
    const sourcemap = flags.sourcemap || flags.inlineSourcemap;
    const moduleFormat = moduleFormatOf(destination, flags);
    const settings = { ...flags, outFile, sourcemap, format: true, moduleFormat };
    const compiled = await compileProgram(loaded, analysis, settings);
    await report(compiled.diagnostics);
    const { code, map } = compiled;
    if (code === undefined) return { read };

    if (outFile === undefined) {
      await print(map === undefined ? code : linkedToMap(code, map));
      return { read, written: [] };
    }
    const files = filesOf(
      { path: outFile, text: withHeader(code, loaded, flags.emit) },
      compiled,
      flags,
    );
    if (!flags.check) return { read, written: updateGenerated(files) };
    for (const file of files) await checkFile(file);
    return { read, written: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    refuse(error);
    return { read };
  }
}

/** Under `--out-dir`, programs keep the places that they have in the folder that was named. */
function destinationOf({ file, folder }: Found, { emit, outDir }: Flags): string {
  const isModule = emit === "ts" || emit === "js" || emit === "dts";
  if (file === STANDARD_STREAM || (!isModule && outDir === undefined)) return STANDARD_STREAM;
  if (outDir === undefined) return outputPath(file, emit);
  const place = folder === undefined ? basename(file) : relative(folder, file);
  return outputPath(join(outDir, place), emit);
}

/** Absent if nothing settles it, which gives ESM. */
function moduleFormatOf(destination: string, { emit, format }: Flags): ModuleFormat | undefined {
  if (emit !== "js" || destination === STANDARD_STREAM) return format;
  return (
    formatOf(destination, format) ??
    (packageScopeOf(destination)?.type === "commonjs" ? "cjs" : undefined)
  );
}

/** Modules have a header already. Other forms get one as files, so that they can be replaced. */
function withHeader(code: string, { sources }: LoadedProgram, form: Form): string {
  return hasHeader(code)
    ? code
    : `${headerFor(sources, form === "mermaid" ? "%%" : isSql(form) ? "--" : "//")}\n${code}`;
}

function filesOf(
  { path, text }: GeneratedFile,
  { map, declarations }: Compiled,
  { inlineSourcemap }: Flags,
): GeneratedFile[] {
  const mapFile = inlineSourcemap ? undefined : `${path}.map`;
  return [
    { path, text: map === undefined ? text : linkedToMap(text, map, mapFile) },
    ...(map && mapFile ? [{ path: mapFile, text: map }] : []),
    ...(declarations === undefined ? [] : [{ path: declarationsPath(path), text: declarations }]),
  ];
}

async function checkFile(file: GeneratedFile): Promise<void> {
  const difference = await compareGenerated(file);
  if (!difference) return;
  process.exitCode = EXIT_REFUSED;
  log(`error: ${file.path} is ${difference.state}; compile without --check to write it`);
  await print(difference.diff);
}
