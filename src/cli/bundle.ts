import { Command, InvalidArgumentError, Option } from "commander";
import { basename } from "node:path";
import type { BundleOptions } from "../index.js";
import { disableOption, languageOption, sourcesFrom, STANDARD_STREAM } from "./arguments.js";
import { checkDestinations, deliver } from "./destinations.js";
import { report } from "./terminal.js";

interface Flags extends Omit<BundleOptions, "language"> {
  readonly output: string;
  readonly lang?: string;
}

export function bundleCommand(): Command {
  return new Command("bundle")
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
    .option("--minify", "make the code as small as possible")
    .option("--sourcemap", "also write FILE.map")
    .addOption(languageOption())
    .addOption(disableOption())
    .addHelpText("after", "\nExample:\n  phyllo bundle reach.eclair -o reach.js --minify")
    .action(bundleFiles);
}

async function bundleFiles(
  files: readonly string[],
  { output, lang, ...options }: Flags,
): Promise<void> {
  const { bundle } = await import("../index.js");
  checkDestinations([output], files);
  const { code, map, diagnostics } = await bundle(await sourcesFrom(files), {
    ...options,
    language: lang,
  });
  await report(diagnostics);
  if (code === undefined) return;
  if (map === undefined) return deliver([[output, code]]);
  const linkedTo = (url: string): string => `${code}//# sourceMappingURL=${url}\n`;
  if (output === STANDARD_STREAM) {
    return deliver([
      [output, linkedTo(`data:application/json;base64,${Buffer.from(map).toString("base64")}`)],
    ]);
  }
  await deliver([
    [output, linkedTo(encodeURIComponent(`${basename(output)}.map`))],
    [`${output}.map`, map],
  ]);
}

function parseName(name: string): string {
  if (/^[a-z_$][\w$]*(\.[a-z_$][\w$]*)*$/i.test(name)) return name;
  throw new InvalidArgumentError("Give a JavaScript identifier.");
}
