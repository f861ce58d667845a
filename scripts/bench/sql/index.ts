// The scripts of `--emit postgres` and `--emit spark`, on engines that the suites start themselves.
import { spawnSync } from "node:child_process";
import type { Database } from "../../engines/database.js";
import { startPostgres } from "../../engines/postgres.js";
import { startSpark } from "../../engines/spark.js";
import { prepare, runCommand } from "../eclair/workloads.js";
import { measure } from "../measure.js";
import type { Settings, Suite } from "../suite.js";
import { startTable, timeAndMemory, times } from "../table.js";
import { RIVALS } from "./by-hand.js";
import { loadInputs, median, scriptFor, secondsFor } from "./scripts.js";

const inSeconds = (seconds: number): string => `${seconds.toFixed(2)} s`;

function suiteOn(
  name: string,
  start: () => Promise<Database>,
  work: (database: Database, settings: Settings) => Promise<void>,
): Suite {
  async function run(settings: Settings): Promise<void> {
    const database = await start();
    console.log(`${database.version}\n`);
    await work(database, settings).finally(database.stop);
  }
  return { name, onRequest: true, run };
}

async function againstRecursiveQueries(database: Database, settings: Settings): Promise<void> {
  const row = startTable("Workload", "Rows", "Script", "By hand", "ratio");
  const digestOf = async (table: string): Promise<string[]> =>
    (
      await database.column(`SELECT count(*), sum(hash_record_extended(t, 0)) FROM ${table} t`)
    )[0]!.split("|");
  for (const [name, { workload, program, inputs, outputs, indexes, query }] of Object.entries(
    RIVALS,
  )) {
    if (!settings.wantsWorkload(name)) continue;
    const prepared = prepare(workload, settings);
    await loadInputs(database, inputs, prepared.facts);
    await database.execute(indexes);
    const script = await scriptFor(database, program ?? { file: prepared.program });
    const [ours, theirs] = [[], []] as [number[], number[]];
    for (let run = 0; run < settings.runs; run++) {
      await database.execute(
        `DROP TABLE IF EXISTS ${outputs.flatMap((each) => [each, `hand_${each}`]).join()}`,
      );
      ours.push(await secondsFor(() => database.execute(script)));
      theirs.push(await secondsFor(() => database.execute(`SET jit = off; ${query}`)));
    }
    let rows = 0;
    for (const output of outputs) {
      const [found, wanted] = [await digestOf(output), await digestOf(`hand_${output}`)];
      if (found.join() !== wanted.join())
        throw new Error(`The rows of ${output} differ in ${name}`);
      rows += Number(found[0]);
    }
    row(
      name,
      rows.toLocaleString("en"),
      inSeconds(median(ours)),
      inSeconds(median(theirs)),
      times(median(ours) / median(theirs)),
    );
  }
}

const MAX_MEMORY = "64M";

/** A run that the module gives up on. The server's memory is read from Linux's `/proc`. */
async function beyondMemory(database: Database, settings: Settings): Promise<void> {
  const chain = prepare("chain", settings);
  // This also fills the compile cache, so that it is the rows which meet the limit.
  console.log(
    `The module, without a limit: ${timeAndMemory(measure(runCommand(chain, settings, "--count")))}`,
  );
  const [program, ...args] = runCommand(chain, settings, "--count", "--max-memory", MAX_MEMORY);
  const { stdout, stderr } = spawnSync(program, args, { encoding: "utf8" });
  console.log(`The module, with --max-memory ${MAX_MEMORY}: ${stderr}${stdout}`);

  const row = startTable("Recursion", "Rows", "Table", "Time", "Peak memory");
  for (const [name, disable] of [
    ["query", []],
    ["loop", ["worklist"]],
  ] as const) {
    if (!settings.wantsWorkload(name)) continue;
    await loadInputs(database, { next: ["from", "to"] }, chain.facts);
    const script = await scriptFor(database, { file: chain.program }, { disable });
    const peak = "SELECT substring(pg_read_file('/proc/self/status') FROM 'VmHWM:\\s*(\\d+)')";
    let kilobytes: string[] = [];
    const seconds = await secondsFor(
      async () => (kilobytes = await database.column(script + peak)),
    );
    const [sizes] = await database.column(
      "SELECT count(*), pg_size_pretty(pg_table_size('later')) FROM later",
    );
    const [rows, size] = sizes!.split("|");
    row(
      name,
      Number(rows).toLocaleString("en"),
      size!,
      inSeconds(seconds),
      `${(Number(kilobytes[0]) / 1024).toFixed(0)} MB`,
    );
  }
}

const WALK = `@def next(u32, u32) input. @def reached(u32) output.
  reached(0). reached(y) :- reached(x), next(x, y).`;

/** Walks a chain, a row in each round. A short walk shows what is paid only once. */
async function costOfRounds(database: Database, { runs }: Settings): Promise<void> {
  const isSpark = database.engine === "spark";
  const [short, long] = isSpark ? [2, 12] : [1000, 21_000];
  const row = startTable("Recursion", `${short} rounds`, `${long} rounds`, "Each further round");
  for (const [name, disable] of [
    ["query", []],
    ["loop", ["worklist"]],
  ] as const) {
    if (isSpark && name === "query") continue;
    const script = await scriptFor(database, WALK, { disable });
    async function walk(length: number): Promise<number> {
      const ids = isSpark ? `range(${length})` : `generate_series(0::bigint, ${length - 1}) AS id`;
      await database.clear();
      await database.execute(
        `CREATE TABLE next AS SELECT id AS column1, id + 1 AS column2 FROM ${ids}`,
      );
      const seconds = [];
      for (let run = 0; run < runs; run++)
        seconds.push(await secondsFor(() => database.execute(script)));
      return median(seconds);
    }
    // The first walk warms the engine up.
    await walk(short);
    const [few, many] = [await walk(short), await walk(long)];
    row(
      name,
      inSeconds(few),
      inSeconds(many),
      `${Number((((many - few) / (long - short)) * 1000).toPrecision(2))} ms`,
    );
  }
}

export const suites = [
  suiteOn("postgres", startPostgres, againstRecursiveQueries),
  suiteOn("postgres-memory", startPostgres, beyondMemory),
  suiteOn("postgres-rounds", startPostgres, costOfRounds),
  suiteOn("spark-rounds", async () => (await startSpark(1))[0]!, costOfRounds),
];
