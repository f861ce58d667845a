import { basename, dirname, join } from "node:path";
import { InputError, RunError } from "../../diagnostics/failure.js";
import type { RunOptions, Script } from "../../language.js";
import { execute, type Outcome } from "./execute.js";
import { supervise } from "./supervise.js";

export async function runScript({ code, source }: Script, options: RunOptions): Promise<void> {
  refuseIdleFlags(options);
  conclude(await supervise(code, basename(source), options), dirname(source), options);
}

/** A module that is loaded already runs in this thread, where nothing can stop it. */
export async function run(module: unknown, options: RunOptions): Promise<void> {
  refuseIdleFlags(options);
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

function refuseIdleFlags(options: RunOptions): void {
  const flags = {
    "--facts": options.facts,
    "--input": options.inputs.size > 0 || undefined,
    "--externs": options.externs,
    "--max-rows": options.maxRows,
    "--relation": options.relations,
    "--format": options.format,
    "--output-dir": options.outputDir,
    "--query": options.query,
    "--count": options.count || undefined,
  };
  const [flag] = Object.entries(flags).find(([, value]) => value !== undefined) ?? [];
  if (flag)
    throw new InputError(`${flag} is for rule programs; an Eclexia program runs its \`main\``);
}
