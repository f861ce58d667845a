import { Command, InvalidArgumentError, Option } from "commander";
import { totalmem } from "node:os";
import { buildWithCache, type Built } from "../build/cache.js";
import { evaluateBundle } from "../build/evaluate.js";
import { type CodeOptions, codeOptionsOf } from "../build/options.js";
import { InputError } from "../diagnostics/failure.js";
import { type LoadedProgram, loadProgram } from "../files/sources.js";
import type { ReadOptions, ResultFormat } from "../language.js";
import { addProgramOptions, sourcesFrom, STANDARD_STREAM } from "./arguments.js";
import { log, print, report } from "./terminal.js";

type Inputs = ReadonlyMap<string, readonly string[]>;

interface Flags extends CodeOptions, ReadOptions {
  readonly facts?: string;
  readonly input?: Inputs;
  readonly outputDir?: string;
  readonly relation?: readonly string[];
  readonly format?: ResultFormat;
  readonly formulaGuard: boolean;
  readonly query?: string;
  readonly count?: boolean;
  readonly profile?: boolean;
  readonly externs?: string;
  readonly maxMemory?: number;
  readonly lang?: string;
}

const FORMATS: readonly ResultFormat[] = ["facts", "table", "json", "jsonl", "csv", "tsv"];

/** Leaves room for the rest of the machine, so that the error comes before the system's. */
const DEFAULT_MEMORY_SHARE = 0.6;

export function runCommand(): Command {
  const command = new Command("run")
    .description("run a program and print its results")
    .argument("<files...>", 'the files of one program; "-" is standard input')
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
    .option("-D, --output-dir <dir>", "write each output relation to DIR/RELATION.FORMAT")
    .addOption(
      new Option("--format <format>", "how to write rows (default: facts, or tsv with -D)").choices(
        FORMATS,
      ),
    )
    .option(
      "--relation <name>",
      "write only this output relation (repeatable)",
      (name, earlier: readonly string[] = []) => [...earlier, name],
    )
    .option("--no-formula-guard", "leave CSV cells that a spreadsheet would run as they are")
    .option("--count", "print the number of rows in each output instead of the rows")
    .option("--externs <module>", "a JavaScript or TypeScript module that exports the externs")
    .option("--query <goal>", "print the answers to an Eyelog goal")
    .option("--profile", "report time, rounds, rows and join order for each rule")
    .option("--max-memory <size>", "stop before using more, such as 500M or 4G", parseSize);
  return addProgramOptions(command)
    .addHelpText(
      "after",
      "\nExamples:\n  phyllo run reach.eclair -F facts\n  phyllo run reach.eclair --input edge=roads.csv --format table",
    )
    .action(runFiles);
}

async function runFiles(files: readonly string[], flags: Flags): Promise<void> {
  const { facts, input = new Map(), outputDir, query, count = false, profile = false } = flags;
  const { header, delimiter, encoding, relation, format, formulaGuard } = flags;
  if ([...files, ...input.values()].flat().filter((file) => file === STANDARD_STREAM).length > 1)
    throw new InputError("standard input can be read only once");
  const loaded = loadProgram(await sourcesFrom(files), flags.lang);
  const { product: code, diagnostics } = await bundleWithCache(loaded, flags);
  await report(diagnostics);
  if (code === undefined) return;

  const externs =
    flags.externs === undefined
      ? undefined
      : await (await import("../build/externs.js")).loadExterns(flags.externs);
  const maxMemory =
    flags.maxMemory ??
    DEFAULT_MEMORY_SHARE * Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const runner = await loaded.language.loadRunner();
  const module = evaluateBundle(code, `${loaded.sources[0]!.name}.js`);
  await runner.run(module, {
    facts,
    inputs: input,
    reading: { header, delimiter, encoding },
    relations: relation,
    format,
    formulaGuard,
    outputDir,
    query,
    count,
    profile,
    externs,
    maxMemory,
    print,
    log,
  });
}

/** The program as a CommonJS bundle. */
function bundleWithCache(loaded: LoadedProgram, flags: Flags): Promise<Built<string>> {
  const settings = { ...codeOptionsOf(flags), profile: flags.profile, format: "cjs" } as const;
  return buildWithCache(loaded, settings, async (program) => {
    const { bundleProgram } = await import("../build/bundle.js");
    return (await bundleProgram(loaded, program, settings)).code;
  });
}

function addInput(argument: string, earlier: Inputs = new Map()): Inputs {
  const [, relation, file] = /^([^=]+)=(.+)$/s.exec(argument) ?? [];
  if (relation === undefined || file === undefined)
    throw new InvalidArgumentError("Write it as RELATION=FILE.");
  return new Map(earlier).set(relation, [...(earlier.get(relation) ?? []), file]);
}

function parseDelimiter(delimiter: string): string {
  if (/^(tab|\\t)$/i.test(delimiter)) return "\t";
  if (/^[^"\r\n]$/u.test(delimiter)) return delimiter;
  throw new InvalidArgumentError('Give one character other than a quote, or "tab".');
}

/** A bare number counts megabytes. */
function parseSize(size: string): number {
  const [, amount, unit = "M"] = /^(\d+(?:\.\d+)?) ?(?:([KMGT])i?B?)?$/i.exec(size) ?? [];
  if (amount === undefined) throw new InvalidArgumentError("Give a size such as 500M or 4G.");
  return Number(amount) * 1024 ** ("KMGT".indexOf(unit.toUpperCase()) + 1);
}
