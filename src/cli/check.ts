import { Command } from "commander";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { languageOption, sourcesFrom } from "./arguments.js";
import { EXIT_REFUSED, print, report } from "./terminal.js";

interface Flags {
  readonly json?: boolean;
  readonly strict?: boolean;
  readonly lang?: string;
}

export function checkCommand(): Command {
  return new Command("check")
    .description("report errors and warnings without compiling")
    .argument(
      "<paths...>",
      'programs or folders of them, each checked by itself; "-" is standard input',
    )
    .option("--json", "print the diagnostics as one JSON array")
    .option("--strict", "fail on warnings too")
    .addOption(languageOption())
    .addHelpText("after", "\nExample:\n  phyllo check --strict rules/*.eclair")
    .action(checkFiles);
}

async function checkFiles(paths: readonly string[], { json, strict, lang }: Flags): Promise<void> {
  const { check } = await import("../index.js");
  const { findPrograms } = await import("./programs.js");
  const files = (await findPrograms(paths, lang)).map(({ file }) => file);
  let diagnostics: Diagnostic[] = [];
  for (const source of await sourcesFrom(files)) {
    diagnostics = diagnostics.concat((await check(source, { language: lang })).diagnostics);
  }
  if (diagnostics.some(({ severity }) => strict || severity === "error"))
    process.exitCode = EXIT_REFUSED;
  await (json ? print(`${JSON.stringify(diagnostics, undefined, 2)}\n`) : report(diagnostics));
}
