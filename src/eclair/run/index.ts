import type { Instance } from "#runtime/eclair/instance.js";
import { loadFacts } from "../../facts/load.js";
import { chooseOutputs } from "../../facts/outputs.js";
import type { Job, Result } from "./job.js";
import type { RunOptions } from "./options.js";
import { createProgram, inUsersTerms, runRules } from "./evaluate.js";

export async function run(module: unknown, options: RunOptions): Promise<void> {
  const program = createProgram(module, options);
  const { query } = options;
  const job =
    query === undefined
      ? derivingOutputs(program, options)
      : (await import("./query.js")).answeringQuery(program, query, options);
  const profile = options.profile
    ? new (await import("./profile.js")).Profile(program.store)
    : undefined;
  try {
    await loadFacts(program.input, { ...options, unread: job.unread });
    profile?.endPhase("loading facts");
    const results = job.evaluate();
    profile?.endPhase("running rules");
    await (typeof results === "boolean" ? options.print(`${results}\n`) : write(results, options));
    profile?.endPhase("writing results");
  } catch (error) {
    throw inUsersTerms(error, options);
  } finally {
    for (const line of profile?.report() ?? []) options.log(line);
  }
}

function derivingOutputs(program: Instance, options: RunOptions): Job {
  const names = chooseOutputs(Object.keys(program.output), options);
  if (names.length === 0 && "query" in program)
    options.log("warning: the program has only queries; ask one with --query");
  return {
    unread: options.unread,
    evaluate() {
      runRules(program, options);
      return names.map((name) => program.output[name]!);
    },
  };
}

async function write(results: readonly Result[], options: RunOptions): Promise<void> {
  const { outputDir, count, print } = options;
  if (outputDir !== undefined || !count) {
    const { printTables, writeFolder } = await import("../../facts/write/index.js");
    if (outputDir === undefined) await printTables(results, options);
    else await writeFolder(results, outputDir, options);
  }
  if (count) await print(results.map(({ schema, size }) => `${schema.name}\t${size}\n`).join(""));
}
