// `compile --watch`. Prettier's settings can be JavaScript modules, which Node never loads twice. So
// the work is done in a child process, and a new one takes over whenever the settings change.
import { fork } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { InputError } from "../../diagnostics/failure.js";
import { STANDARD_STREAM } from "../arguments.js";
import { EXIT_FAILED } from "../terminal.js";
import type { Flags } from "./jobs.js";

/** The exit status by which a session asks to be replaced. */
export const EXIT_SETTINGS_CHANGED = 75;

/** Compiles, and then compiles again what each change touches, until the process is ended. */
export async function watchPaths(paths: readonly string[], flags: Flags): Promise<void> {
  if (paths.includes(STANDARD_STREAM)) throw new InputError("--watch cannot watch standard input");
  const missing = paths.find((path) => !existsSync(path));
  if (missing !== undefined)
    throw new InputError(`cannot watch ${missing}: no such file or folder`);

  let status: number | null;
  do {
    const session = fork(new URL("./session.js", import.meta.url), [
      JSON.stringify(flags),
      ...paths,
    ]);
    [status] = (await once(session, "exit")) as [number | null];
  } while (status === EXIT_SETTINGS_CHANGED);
  process.exitCode = status ?? EXIT_FAILED;
}
