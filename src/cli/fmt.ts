import { Command } from "commander";
import { languageOption } from "./arguments.js";

export interface FormatFlags {
  readonly check?: boolean;
  readonly lang?: string;
}

export function fmtCommand(): Command {
  return new Command("fmt")
    .description("format programs in place")
    .argument("<paths...>", 'programs or folders of them; "-" formats standard input')
    .option(
      "--check",
      "change nothing; list the files that would change, and fail if there are any",
    )
    .addOption(languageOption())
    .addHelpText(
      "after",
      "\nThe width and the indentation come from Prettier's settings.\n\nExample:\n  phyllo fmt --check rules",
    )
    .action(async (paths: readonly string[], flags: FormatFlags) => {
      await (await import("./format-files.js")).formatFiles(paths, flags);
    });
}
