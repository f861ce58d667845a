#!/usr/bin/env node
import { Command } from "commander";
import { version } from "../build/installation.js";
import { InputError, OutputClosed, RunError } from "../diagnostics/failure.js";
import { bundleCommand } from "./bundle.js";
import { checkCommand } from "./check.js";
import { compileCommand } from "./compile/index.js";
import { explainCommand } from "./explain.js";
import { fmtCommand } from "./fmt.js";
import { lspCommand } from "./lsp.js";
import { runCommand } from "./run.js";
import { EXIT_FAILED, log, refuse } from "./terminal.js";

const phyllo = new Command("phyllo")
  .description("Compiles rule programs into fast, typed TypeScript modules.")
  .version(version())
  .addHelpText(
    "after",
    "\nExit status: 0 success, 1 the program or its input was refused, 2 it failed while running.",
  );
const commands = [
  runCommand(),
  compileCommand(),
  bundleCommand(),
  checkCommand(),
  explainCommand(),
  fmtCommand(),
  lspCommand(),
];
for (const command of commands) {
  phyllo.addCommand(command.showHelpAfterError(`(see "phyllo ${command.name()} --help")`));
}

try {
  await phyllo.parseAsync();
} catch (error) {
  if (error instanceof InputError) {
    refuse(error);
  } else if (error instanceof RunError) {
    log(`error: ${error.message}`);
    process.exitCode = EXIT_FAILED;
  } else if (!(error instanceof OutputClosed)) {
    console.error("internal error: this is a fault in Phyllo, not in your program\n", error);
    process.exitCode = EXIT_FAILED;
  }
}
