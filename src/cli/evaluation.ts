// What `run` and `explain` share: the flags for facts, externs and limits, and starting a program.
import { type Command, InvalidArgumentError } from "commander";
import { totalmem } from "node:os";
import type { Built } from "../build/cache.js";
import { InputError } from "../diagnostics/failure.js";
import type { Evaluation } from "../eclair/run/options.js";
import type { ReadOptions } from "../facts/options.js";
import { type LoadedProgram, loadProgram } from "../build/sources.js";
import type { Script } from "../language.js";
import { languageOfFile, languageOfText } from "../languages.js";
import { sourcesFrom, STANDARD_STREAM } from "./arguments.js";
import { buildScript, buildScriptWithin, type ScriptOptions } from "./build-script.js";
import { parseCount, parseDuration, parseSize } from "./quantities.js";
import { log, print, report, statusLine } from "./terminal.js";

type Inputs = ReadonlyMap<string, readonly string[]>;

export interface EvaluationFlags extends ReadOptions {
  readonly facts?: string;
  readonly input?: Inputs;
  readonly externs?: string;
  readonly timeout?: number;
  readonly maxRows?: number;
  readonly maxMemory?: number;
  readonly lang?: string;
}

/** Leaves room for the rest of the machine, so that the error comes before the system's. */
const DEFAULT_MEMORY_SHARE = 0.6;
/** On a large machine, a runaway rule would take minutes to reach that share. */
const MOST_DEFAULT_MEMORY = 4 * 2 ** 30;

/** More than compiling has been seen to take. Only a limit below that needs watching meanwhile. */
const COMPILER_BYTES = 2 ** 30;
const COMPILER_BYTES_PER_CHARACTER = 2000;
/** How long timers and sockets that the externs left open may keep the process alive. */
const LINGER_MILLISECONDS = 1000;

export function addEvaluationOptions(command: Command): Command {
  return command
    .option(
      "-F, --facts <dir>",
      "read each input relation from DIR/RELATION.facts, .tsv, .csv, .json or .jsonl",
    )
    .option("--input <relation=file>", "read one input relation from a file (repeatable)", addInput)
    .option("--header", "CSV and TSV files have a header, even if it does not name the fields")
    .option("--no-header", "they have none")
    .option(
      "--delimiter <character>",
      'what separates their columns, such as ";" or tab',
      parseDelimiter,
    )
    .option("--encoding <name>", "the encoding of fact files, such as windows-1251")
    .option(
      "--skip <lines>",
      "pass over this many lines at the top of CSV and TSV files",
      parseCount,
    )
    .option(
      "--rows-from <relation=name>",
      "read one input from the list or relation of this name in its file (repeatable)",
      addRowsFrom,
    )
    .option("--externs <file>", "the externs, in Eclexia, JavaScript or TypeScript")
    .option("--timeout <time>", "stop if the rules run longer, such as 500ms or 30s", parseDuration)
    .option("--max-rows <count>", "stop if the rules derive more rows", parseCount)
    .option("--max-memory <size>", "stop before using more, such as 500M or 8G", parseSize);
}

export async function loadFiles(
  files: readonly string[],
  { input = new Map(), lang, query }: EvaluationFlags & { readonly query?: string },
): Promise<LoadedProgram> {
  if ([...files, ...input.values()].flat().filter((file) => file === STANDARD_STREAM).length > 1)
    throw new InputError("standard input can be read only once");
  const sources = await sourcesFrom(files);
  const [text] = sources;
  const isPiped = sources.length === 1 && typeof text === "string";
  return loadProgram(sources, lang ?? (isPiped ? languageOfText(text, query).name : undefined));
}

/** Compiles a program and loads its externs. If it is refused, this reports why and gives nothing. */
export async function prepare(
  loaded: LoadedProgram,
  options: ScriptOptions,
  flags: EvaluationFlags,
): Promise<{ script: Script; evaluation: Evaluation } | undefined> {
  const maxMemory = flags.maxMemory ?? defaultMemoryLimit();
  const size = loaded.sources.reduce((sum, { text }) => sum + text.length, 0);
  const { product, diagnostics } = await (maxMemory <
  COMPILER_BYTES + size * COMPILER_BYTES_PER_CHARACTER
    ? buildScriptWithin(maxMemory, loaded, options)
    : buildScript(loaded, options));
  const { code, unread } = product ?? {};
  const provided =
    code === undefined || flags.externs === undefined
      ? undefined
      : await externsFrom(flags.externs, loaded, code);
  await report([...diagnostics, ...(provided?.diagnostics ?? [])]);
  const externs = provided?.product;
  if (code === undefined || (provided && !externs)) return undefined;

  const {
    facts,
    input = new Map(),
    header,
    delimiter,
    encoding,
    skip,
    rowsFrom,
    timeout,
    maxRows,
  } = flags;
  return {
    script: { code, source: loaded.sources[0]!.name },
    evaluation: {
      facts,
      inputs: input,
      reading: { header, delimiter, encoding, skip, rowsFrom },
      externs,
      timeout,
      maxRows,
      maxMemory,
      unread,

      print,
      log,
      showStatus: statusLine(),
    },
  };
}

async function externsFrom(
  file: string,
  user: LoadedProgram,
  code: string,
): Promise<Built<object>> {
  if (languageOfFile(file))
    return (await import("../build/program-externs.js")).loadProgramExterns(file, user, code);
  const { loadExterns } = await import("../build/externs.js");
  return { product: await loadExterns(file), diagnostics: [] };
}

/** Ends the process soon after its work, even if the externs have left something running. */
export function endDespiteExterns({ externs }: EvaluationFlags): void {
  if (externs !== undefined) setTimeout(() => process.exit(), LINGER_MILLISECONDS).unref();
}

function defaultMemoryLimit(): number {
  const available = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.min(available * DEFAULT_MEMORY_SHARE, MOST_DEFAULT_MEMORY);
}

function addInput(argument: string, earlier: Inputs = new Map()): Inputs {
  const [, relation, file] = /^([^=]+)=(.+)$/s.exec(argument) ?? [];
  if (relation === undefined || file === undefined)
    throw new InvalidArgumentError("Write it as RELATION=FILE.");
  return new Map(earlier).set(relation, [...(earlier.get(relation) ?? []), file]);
}

function addRowsFrom(argument: string, earlier: ReadOptions["rowsFrom"]): Map<string, string> {
  const [, relation, name] = /^([^=]+)=(.+)$/s.exec(argument) ?? [];
  if (relation === undefined || name === undefined)
    throw new InvalidArgumentError("Write it as RELATION=NAME.");
  return new Map(earlier).set(relation, name);
}

function parseDelimiter(delimiter: string): string {
  if (/^(tab|\\t)$/i.test(delimiter)) return "\t";
  if (/^[^"\r\n]$/u.test(delimiter)) return delimiter;
  throw new InvalidArgumentError('Give one character other than a quote, or "tab".');
}
