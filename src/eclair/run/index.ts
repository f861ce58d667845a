import type { Store } from "#runtime/datalog/store.js";
import type { Instance } from "#runtime/eclair/instance.js";
import { InputError, messageOf, RunError } from "../../diagnostics/failure.js";
import { loadFacts } from "../../facts/load.js";
import { chooseOutputs } from "../../facts/outputs.js";
import type { RunOptions } from "../../language.js";

interface GeneratedModule {
  createProgram(options: { externs?: object }): Instance;
}

/** Smaller arrays are not worth asking the system about. */
const CHECKED_ALLOCATION = 1 << 20;

export async function run(module: unknown, options: RunOptions): Promise<void> {
  if (options.query !== undefined)
    throw new InputError("--query is for Eyelog; Eclair prints its output relations");
  const program = create(module as GeneratedModule, options);
  const outputs = chooseOutputs(Object.keys(program.output), options);
  const { store } = program;
  store.mayAllocate = (bytes) =>
    bytes < CHECKED_ALLOCATION || process.memoryUsage.rss() + bytes <= options.maxMemory;
  store.runsOnce = true;
  nameFailingExterns(store);
  const profile = options.profile ? new (await import("./profile.js")).Profile(store) : undefined;
  try {
    await loadFacts(program.input, options);
    profile?.endPhase("loading facts");
    program.run();
    profile?.endPhase("running rules");
    await writeResults(program, outputs, options);
    profile?.endPhase("writing results");
  } catch (error) {
    // The module has its own copy of the runtime, so its errors are told apart by name.
    const isRuntimes =
      error instanceof Error && ["OutOfMemoryError", "ValueError"].includes(error.name);
    throw isRuntimes ? new RunError(error.message, { cause: error }) : error;
  } finally {
    for (const line of profile?.report() ?? []) options.log(line);
  }
}

function create(module: GeneratedModule, { externs }: RunOptions): Instance {
  try {
    return module.createProgram({ externs });
  } catch (error) {
    const remedy = externs
      ? "export it from the --externs module"
      : "name a module that exports it with --externs";
    throw new InputError(`${messageOf(error)}; ${remedy}`, { cause: error });
  }
}

function nameFailingExterns({ externs }: Store): void {
  for (const [name, extern] of externs) {
    externs.set(name, (...values) => {
      try {
        return extern(...values);
      } catch (error) {
        throw new RunError(`extern \`${name}\` failed: ${messageOf(error)}`, { cause: error });
      }
    });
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
