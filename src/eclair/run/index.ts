import type { Instance } from "#runtime/eclair/instance.js";
import { loadFacts } from "../../facts/load.js";
import { chooseOutputs } from "../../facts/outputs.js";
import type { RunOptions } from "./options.js";
import { createProgram, inUsersTerms, runRules } from "./evaluate.js";

export async function run(module: unknown, options: RunOptions): Promise<void> {
  const program = createProgram(module, options);
  const outputs = chooseOutputs(Object.keys(program.output), options);
  const profile = options.profile
    ? new (await import("./profile.js")).Profile(program.store)
    : undefined;
  try {
    await loadFacts(program.input, options);
    profile?.endPhase("loading facts");
    runRules(program, options);
    profile?.endPhase("running rules");
    await writeResults(program, outputs, options);
    profile?.endPhase("writing results");
  } catch (error) {
    throw inUsersTerms(error, options);
  } finally {
    for (const line of profile?.report() ?? []) options.log(line);
  }
}

async function writeResults(
  { output }: Instance,
  names: readonly string[],
  options: RunOptions,
): Promise<void> {
  const { outputDir, count, print } = options;
  const tables = names.map((name) => output[name]!);
  if (outputDir !== undefined || !count) {
    const { printTables, writeFolder } = await import("../../facts/write/index.js");
    if (outputDir === undefined) await printTables(tables, options);
    else await writeFolder(tables, outputDir, options);
  }
  if (count) await print(tables.map(({ schema, size }) => `${schema.name}\t${size}\n`).join(""));
}
