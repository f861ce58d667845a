import { Command, InvalidArgumentError, Option } from "commander";
import { InputError } from "../diagnostics/failure.js";
import type { BundleOptions } from "../index.js";
import { languageOfFile } from "../languages.js";
import { addProgramOptions, sourcesFrom, STANDARD_STREAM } from "./arguments.js";
import { checkDestinations, deliver } from "./destinations.js";
import { report } from "./terminal.js";

interface Flags extends Omit<BundleOptions, "language" | "outFile"> {
  readonly output: string;
  readonly lang?: string;
}

export function bundleCommand(): Command {
  const command = new Command("bundle")
    .description("generate one JavaScript file that holds a program and its runtime")
    .argument("<files...>", 'the files of one program; "-" is standard input')
    .requiredOption("-o, --output <file>", 'the file to write; "-" is standard output')
    .addOption(
      new Option("--format <format>", "the module format")
        .choices(["esm", "cjs", "iife"])
        .default("esm"),
    )
    .option(
      "--global-name <name>",
      "the variable that an iife bundle declares (default: the file's name)",
      parseName,
    )
    .option("--externs <file>", "bundle the externs too, from Eclexia, JavaScript or TypeScript")
    .option("--minify", "make the code as small as possible")
    .option("--sourcemap", "also write FILE.map");
  return addProgramOptions(command)
    .addHelpText("after", "\nExample:\n  phyllo bundle reach.eclair -o reach.js --minify")
    .action(bundleFiles);
}

async function bundleFiles(
  files: readonly string[],
  { output, lang, ...options }: Flags,
): Promise<void> {
  const { bundle } = await import("../index.js");
  const { linkedToMap } = await import("../build/paths.js");
  const outFile = output === STANDARD_STREAM ? undefined : output;
  checkDestinations([output], files.concat(options.externs ?? []));
  if (languageOfFile(output))
    throw new InputError(`the output ${output} is named like a program, and could overwrite one`);
  const { code, map, diagnostics } = await bundle(await sourcesFrom(files), {
    ...options,
    language: lang,
    outFile,
  });
  await report(diagnostics);
  if (code === undefined) return;
  if (map === undefined) return deliver([[output, code]]);
  if (outFile === undefined) return deliver([[output, linkedToMap(code, map)]]);
  await deliver([
    [output, linkedToMap(code, map, `${output}.map`)],
    [`${output}.map`, map],
  ]);
}

function parseName(name: string): string {
  if (/^[a-z_$][\w$]*(\.[a-z_$][\w$]*)*$/i.test(name)) return name;
  throw new InvalidArgumentError("Give a JavaScript identifier.");
}
