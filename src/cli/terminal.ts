import { isatty } from "node:tty";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { type InputError, OutputClosed, RunError } from "../diagnostics/failure.js";
import { printable } from "../diagnostics/printable.js";

export const EXIT_REFUSED = 1;
export const EXIT_FAILED = 2;

const MAX_DIAGNOSTICS_SHOWN = 50;

/** Resolves once the chunk has been handed to the system, so that output never piles up in memory. */
export function print(chunk: string | Uint8Array): Promise<void> {
  // Errors reach the callback below as well; without a listener they would also crash the process.
  if (process.stdout.listenerCount("error") === 0) process.stdout.on("error", () => undefined);
  return new Promise((resolve, reject) => {
    process.stdout.write(chunk, (error?: NodeJS.ErrnoException | null) => {
      if (!error) resolve();
      else
        reject(
          error.code === "EPIPE"
            ? new OutputClosed()
            : new RunError(`cannot write the output: ${error.message}`),
        );
    });
  });
}

export function log(message: string): void {
  console.error("%s", message.split("\n").map(printable).join("\n"));
}

/** Gives a function that rewrites one line in place, if standard error is a terminal. */
export function statusLine(): ((line: string) => void) | undefined {
  if (!isatty(2) || process.env.TERM === "dumb") return undefined;
  let shown = "";
  return (line) => {
    // Wrapping is off while it is written, as a wrapped line could not be erased.
    if (line !== shown) process.stderr.write(`\r\x1b[K\x1b[?7l${printable(line)}\x1b[?7h`);
    shown = line;
  };
}

export function refuse({ message }: InputError): void {
  log(`error: ${message}`);
  process.exitCode = EXIT_REFUSED;
}

/** Shows diagnostics on standard error, and sets the exit status if one is an error. */
export async function report(diagnostics: readonly Diagnostic[]): Promise<void> {
  if (diagnostics.length === 0) return;
  const [{ renderDiagnostic }, { plural }] = await Promise.all([
    import("../diagnostics/render.js"),
    import("../diagnostics/phrases.js"),
  ]);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const warnings = diagnostics.filter(({ severity }) => severity === "warning");
  const shown =
    diagnostics.length > MAX_DIAGNOSTICS_SHOWN
      ? [...errors, ...warnings].slice(0, MAX_DIAGNOSTICS_SHOWN)
      : diagnostics;
  const color = process.stderr.isTTY && !process.env.NO_COLOR && process.stderr.hasColors();
  for (const diagnostic of shown) console.error("%s\n", renderDiagnostic(diagnostic, { color }));
  const omitted =
    shown.length < diagnostics.length ? ` (${shown.length} shown; "check --json" lists all)` : "";
  log(`${plural(errors.length, "error")}, ${plural(warnings.length, "warning")}${omitted}`);
  if (errors.length > 0) process.exitCode = EXIT_REFUSED;
}
