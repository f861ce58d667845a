import { basename, dirname, join } from "node:path";
import { InputError, RunError } from "../../diagnostics/failure.js";
import type { Script } from "../../language.js";
import { execute, type Outcome } from "./execute.js";
import type { RunOptions } from "./options.js";
import { supervise } from "./supervise.js";

export async function runScript({ code, source }: Script, options: RunOptions): Promise<void> {
  conclude(await supervise(code, basename(source), options), dirname(source), options);
}

/** A module that is loaded already runs in this thread, where nothing can stop it. */
export async function run(module: unknown, options: RunOptions): Promise<void> {
  if (options.timeout !== undefined) throw new InputError("a loaded module cannot be timed out");
  let output = "";
  const outcome = execute(
    () => module,
    "main",
    (text) => (output += text),
  );
  await options.print(output);
  conclude(outcome, ".", options);
}

function conclude({ failure, profile }: Outcome, folder: string, options: RunOptions): void {
  if (options.profile) for (const line of profile) options.log(line);
  if (failure)
    throw new RunError(`${failure.name}: ${failure.problem}\n  at ${join(folder, failure.site)}`);
}
