import { Command, Option } from "commander";
import { basename, dirname, extname, join } from "node:path";
import type { Source } from "../files/sources.js";
import type { CompileOptions } from "../index.js";
import { disableOption, languageOption, sourcesFrom, STANDARD_STREAM } from "./arguments.js";
import { checkDestinations, deliver } from "./destinations.js";
import { report } from "./terminal.js";

interface Flags extends Pick<CompileOptions, "runtime" | "disable"> {
  readonly output?: string;
  readonly outDir?: string;
  readonly emit: NonNullable<CompileOptions["emit"]>;
  readonly lang?: string;
}

export function compileCommand(): Command {
  return new Command("compile")
    .description("generate a typed module for each program, by default beside it")
    .argument("<files...>", 'programs; "-" is standard input')
    .option(
      "-o, --output <file>",
      'compile the files as one program into this file; "-" is standard output',
    )
    .addOption(
      new Option("--out-dir <dir>", "write the modules to this folder").conflicts("output"),
    )
    .addOption(
      new Option("--emit <form>", "what to generate; plan and souffle are printed")
        .choices(["ts", "js", "plan", "souffle"])
        .default("ts"),
    )
    .option("--runtime <specifier>", "import the runtime from here instead of phyllo/runtime")
    .addOption(languageOption())
    .addOption(disableOption())
    .addHelpText(
      "after",
      "\nExamples:\n  phyllo compile reach.eclair\n  phyllo compile reach.eclair --emit plan",
    )
    .action(compileFiles);
}

async function compileFiles(files: readonly string[], flags: Flags): Promise<void> {
  const { compile } = await import("../index.js");
  const { output, emit, runtime, disable, lang } = flags;
  const sources = await sourcesFrom(files);
  const jobs =
    output === undefined
      ? sources.map((source) => ({ input: [source], destination: destinationOf(source, flags) }))
      : [{ input: sources, destination: output }];
  checkDestinations(
    jobs.map(({ destination }) => destination),
    files,
  );
  for (const { input, destination } of jobs) {
    const { code, diagnostics } = await compile(input, { emit, runtime, disable, language: lang });
    await report(diagnostics);
    if (code !== undefined) await deliver([[destination, code]]);
  }
}

function destinationOf(source: Source, { emit, outDir }: Flags): string {
  const isModule = emit === "ts" || emit === "js";
  if (typeof source === "string" || (!isModule && outDir === undefined)) return STANDARD_STREAM;
  return join(
    outDir ?? dirname(source.file),
    `${basename(source.file, extname(source.file))}.${emit}`,
  );
}
