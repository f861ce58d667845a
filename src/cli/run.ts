import { Command, Option } from "commander";
import { isatty } from "node:tty";
import { evaluateScript } from "../build/evaluate.js";
import { codeOptionsOf } from "../build/options.js";
import type { CodeOptions } from "../datalog/options.js";
import { InputError } from "../diagnostics/failure.js";
import type { ResultFormat } from "../facts/options.js";
import type { Language } from "../language.js";
import { LANGUAGES } from "../languages.js";
import { addProgramOptions } from "./arguments.js";
import {
  addEvaluationOptions,
  endDespiteExterns,
  type EvaluationFlags,
  loadFiles,
  prepare,
} from "./evaluation.js";
import { parseCount } from "./quantities.js";

interface Flags extends CodeOptions, EvaluationFlags {
  readonly outputDir?: string;
  readonly relation?: readonly string[];
  readonly format?: ResultFormat;
  readonly formulaGuard: boolean;
  readonly query?: string;
  readonly maxSteps?: number;
  readonly maxDepth?: number;
  readonly maxTermSize?: number;
  readonly count?: boolean;
  readonly profile?: boolean;
}

const FORMATS: readonly ResultFormat[] = ["facts", "table", "json", "jsonl", "csv", "tsv"];

export function runCommand(): Command {
  const command = new Command("run")
    .description("run a program and print its results")
    .argument("<files...>", 'the files of one program; "-" is standard input');
  addEvaluationOptions(command)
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
    .option("--query <goal>", "print the answers to an Eclair query or an Eyelog goal")
    .option("--max-steps <count>", "stop an Eyelog search that takes more steps", parseCount)
    .option("--max-depth <count>", "stop an Eyelog search that nests more calls", parseCount)
    .option("--max-term-size <count>", "stop at an Eyelog term with more parts", parseCount)
    .addOption(
      new Option(
        "--profile",
        "report the work of each rule, or the resources that were used",
      ).conflicts(["incremental", "explain"]),
    );
  return addProgramOptions(command)
    .addHelpText(
      "after",
      "\nExamples:\n  phyllo run reach.eclair -F facts\n  phyllo run reach.eclair --input edge=roads.csv --format table",
    )
    .action((files: string[], flags: Flags) =>
      runFiles(files, flags, command).finally(() => endDespiteExterns(flags)),
    );
}

async function runFiles(files: readonly string[], flags: Flags, command: Command): Promise<void> {
  const {
    outputDir,
    relation,
    format,
    formulaGuard,
    query,
    count = false,
    profile = false,
  } = flags;
  const loaded = await loadFiles(files, flags);
  refuseForeignFlags(command, loaded.language);
  const prepared = await prepare(loaded, { ...codeOptionsOf(flags), profile }, flags);
  if (!prepared) return;
  const runner = await loaded.language.loadRunner();
  const options = {
    ...prepared.evaluation,
    relations: relation,
    format,
    formulaGuard,
    isTerminal: isatty(1),
    outputDir,
    query,
    searchLimits: { steps: flags.maxSteps, depth: flags.maxDepth, size: flags.maxTermSize },
    count,
    profile,
  };
  if (runner.runScript) await runner.runScript(prepared.script, options);
  else await runner.run(evaluateScript(prepared.script), options);
}

/** A flag that the language would ignore is a mistake. */
function refuseForeignFlags(command: Command, language: Language): void {
  for (const option of command.options) {
    const flag = option.long!;
    const value: unknown = command.getOptionValue(option.attributeName());
    const isGiven = value !== undefined && (value === false) === option.negate;
    // `--format facts` asks for no more than a language prints anyway.
    if (!isGiven || language.flags.includes(flag) || (flag === "--format" && value === "facts"))
      continue;
    const takers = LANGUAGES.filter(({ flags }) => flags.includes(flag)).map(titleOf);
    if (takers.length > 0)
      throw new InputError(
        `${flag} is for ${takers.join(" and ")}, and this program is in ${titleOf(language)}`,
      );
  }
}

function titleOf({ name }: Language): string {
  return name[0]!.toUpperCase() + name.slice(1);
}
