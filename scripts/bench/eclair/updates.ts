import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type { Instance } from "#runtime/eclair/instance.js";
import type { Settings, Suite } from "../suite.js";
import { startTable, times } from "../table.js";
import { requireAgreement } from "./answers.js";
import { CORE } from "./core-facts.js";
import { inMilliseconds, instanceOf, millisecondsOf } from "./in-process.js";
import { Dice, type Facts } from "./random.js";
import { PROGRAMS } from "./workloads.js";

const WORKLOADS = ["access", "closure", "points-to"];
const FACTS_CHANGED = 100;
const STRING_UPDATES = 1_000_000;
const MEMORY_READINGS = 4;

/** Single-fact updates under `--incremental`, against the same module's first run. */
export const updates: Suite = {
  name: "updates",
  async run(settings) {
    const row = startTable(
      "Workload",
      "Plain module",
      "First run",
      "Median update",
      "ratio",
      "Worst update",
      "ratio",
    );
    for (const name of WORKLOADS.filter(settings.wantsWorkload))
      row(name, ...(await timeUpdates(name, settings)));
    if (settings.wantsWorkload("strings")) console.log(`\n${await memoryOverUpdates()}`);
  },
};

async function timeUpdates(name: string, { seed, scale }: Settings): Promise<string[]> {
  const source = { file: join(PROGRAMS, `${name}.eclair`) };
  const dice = new Dice(seed, scale);
  const facts = CORE[name]!(dice);
  const plain = await instanceOf(source, {}, facts);
  const live = await instanceOf(source, { incremental: true }, facts);
  const [plainRun, firstRun] = [millisecondsOf(plain.run), millisecondsOf(live.run)];
  const costs = deleteAndRestore(live, facts, dice).sort((a, b) => a - b);
  requireAgreement(name, sizesOf(live), sizesOf(plain));
  return [
    inMilliseconds(plainRun),
    inMilliseconds(firstRun),
    ...[costs[costs.length >> 1]!, costs.at(-1)!].flatMap((cost) => [
      inMilliseconds(cost),
      times(firstRun / cost),
    ]),
  ];
}

/** Takes the inputs in turn, and times each change together with its run. */
function deleteAndRestore(program: Instance, facts: Facts, dice: Dice): number[] {
  const inputs = Object.entries(facts);
  const costs: number[] = [];
  for (let i = 0; i < FACTS_CHANGED; i++) {
    const [relation, rows] = inputs[i % inputs.length]!;
    const fact = rows[dice.below(rows.length)]!;
    for (const change of ["delete", "add"] as const) {
      costs.push(
        millisecondsOf(() => {
          program.input[relation]![change](...fact);
          program.run();
        }),
      );
    }
  }
  return costs;
}

function sizesOf({ output }: Instance): string {
  return Object.entries(output)
    .map(([name, { size }]) => `${name}\t${size}`)
    .join("\n");
}

async function memoryOverUpdates(): Promise<string> {
  const facts = CORE.access!(new Dice(1, 0.01));
  const file = join(PROGRAMS, "access.eclair");
  const program = await instanceOf({ file }, { incremental: true }, facts);
  const readings = [megabytesInUse()];
  for (let update = 1; update <= STRING_UPDATES; update++) {
    const change = update % 2 === 1 ? "add" : "delete";
    program.input.member![change](`visitor-${Math.ceil(update / 2)}@example.org`, "team/nobody");
    program.run();
    if (update % (STRING_UPDATES / MEMORY_READINGS) === 0) readings.push(megabytesInUse());
  }
  const growth = readings.slice(1).map((reading) => (reading - readings[0]!).toFixed(1));
  return `Memory gained after each quarter of a million updates with fresh strings: ${growth.join(", ")} MB`;
}

function megabytesInUse(): number {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc") as () => void;
  // The first collection finds dead buffers, and only the second is sure to have released them.
  collect();
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}
