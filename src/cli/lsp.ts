import { Command, Option } from "commander";
import { version } from "../build/installation.js";

export function lspCommand(): Command {
  return (
    new Command("lsp")
      .description("start the language server, for an editor")
      .option("--stdio", "talk over standard input and output, which is the default")
      // Editors add this. The protocol's library reads it, and exits when that process does.
      .addOption(new Option("--clientProcessId <id>").hideHelp())
      .action(async () => (await import("../editor/server/index.js")).serve(version()))
  );
}
