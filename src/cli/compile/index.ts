import { Command, Option } from "commander";
import { MODULE_FORMATS } from "../../build/module-format.js";
import { type Form, FORMS } from "../../build/options.js";
import { InputError } from "../../diagnostics/failure.js";
import { addProgramOptions } from "../arguments.js";
import { parseCount } from "../quantities.js";
import type { Flags } from "./jobs.js";

type GivenFlags = Omit<Flags, "emit"> & { readonly emit?: Form };

const EXAMPLES = `
Examples:
  phyllo compile reach.eclair
  phyllo compile rules --out-dir src/generated --watch
  phyllo compile rules --out-dir src/generated --check
  phyllo compile reach.eclair --emit plan`;

export function compileCommand(): Command {
  const command = new Command("compile")
    .description("generate a typed module for each program, by default beside it")
    .argument("<paths...>", 'programs, or folders to search for them; "-" is standard input')
    .option(
      "-o, --output <file>",
      'compile the files as one program into this file; "-" is standard output',
    )
    .addOption(
      new Option("--out-dir <dir>", "write the modules to this folder").conflicts("output"),
    )
    .addOption(
      new Option(
        "--emit <form>",
        "what to generate (default: ts, or js for -o FILE.js); plan, mermaid, souffle, postgres and spark are printed",
      ).choices(FORMS),
    )
    .addOption(
      new Option(
        "--format <format>",
        'the module format of --emit js (default: cjs for FILE.cjs or "type": "commonjs", else esm)',
      ).choices(MODULE_FORMATS),
    )
    .option("--check", "write nothing, and fail with a diff if an output is stale or missing")
    .addOption(new Option("--watch", "compile again whenever a source changes").conflicts("check"))
    .option("--sourcemap", "also write FILE.map")
    .option("--inline-sourcemap", "put the source map in the module itself, as tsx needs")
    .option(
      "--max-rounds <count>",
      "in SQL, stop a recursion that computes new values after this many rounds",
      parseCount,
    )
    .option("--runtime <specifier>", "import the runtime from here instead of phyllo/runtime");
  return addProgramOptions(command).addHelpText("after", EXAMPLES).action(compilePaths);
}

async function compilePaths(paths: readonly string[], given: GivenFlags): Promise<void> {
  const flags = { ...given, emit: formOf(given) };
  if (flags.watch) return (await import("./watch.js")).watchPaths(paths, flags);
  const { findJobs, runJob } = await import("./jobs.js");
  for (const job of await findJobs(paths, flags)) await runJob(job, flags);
}

function formOf({ emit, format, output = "" }: GivenFlags): Form {
  const form = emit ?? (format !== undefined || /\.[cm]?js$/.test(output) ? "js" : "ts");
  if (format !== undefined && (form !== "js" || /\.[cm]?ts$/.test(output)))
    throw new InputError(
      "--format is for JavaScript; TypeScript takes its format from tsconfig.json",
    );
  return form;
}
