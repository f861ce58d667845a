import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkRows, requireAgreement } from "../eclair/answers.js";
import { Dice, type Facts } from "../eclair/random.js";
import { compiledSouffle } from "../eclair/souffle.js";
import { PROGRAMS, runCommand, type Workload } from "../eclair/workloads.js";
import { isInstalled, measure, measureInTurns } from "../measure.js";
import type { Settings, Suite } from "../suite.js";
import { startTable, timeAndMemory, times } from "../table.js";
import { BEYOND_THE_PEER, STAND_INS } from "./facts.js";

/** Counted runs of the programs that stand in for real ones, against compiled Soufflé. */
const plans: Suite = {
  name: "plans",
  async run(settings) {
    const hasSouffle = settings.wantsPeer("souffle") && isInstalled("souffle");
    const row = startTable("Workload", "Phyllo", "souffle", "ratio");
    for (const [name, generate] of Object.entries(STAND_INS)) {
      if (!settings.wantsWorkload(name)) continue;
      const workload = prepare(name, generate, settings);
      await checkRows(workload, settings, hasSouffle);
      const peer = hasSouffle ? [await compiledSouffle(workload, settings.folder)] : [];
      const count = runCommand(workload, settings, "--count");
      const [ours, theirs] = measureInTurns([count, ...peer], settings.runs);
      if (theirs) requireAgreement(name, ours!.output, theirs.output);
      const compared = theirs ? [timeAndMemory(theirs), times(theirs.seconds / ours!.seconds)] : [];
      row(name, timeAndMemory(ours!), ...compared);
    }
    for (const { name, size, generate } of BEYOND_THE_PEER) {
      if (!settings.wantsWorkload(name)) continue;
      const workload = prepare(name, generate, settings, "large");
      const count = runCommand(workload, settings, "--count");
      measure(count);
      row(`${name}, ${size}`, timeAndMemory(measureInTurns([count], settings.runs)[0]!), "not run");
    }
  },
};

export const suites = [plans];

function prepare(
  name: string,
  generate: (dice: Dice) => Facts,
  { folder, scale, seed }: Settings,
  variant = "plain",
): Workload {
  // The peer's answers are kept under this name, so it has to change when the generators do.
  const generators = readFileSync(new URL("facts.ts", import.meta.url));
  const digest = createHash("sha256").update(generators).digest("hex").slice(0, 8);
  const facts = join(folder, `${name}-${variant}-${scale}-${seed}-${digest}`);
  mkdirSync(facts, { recursive: true });
  for (const [relation, rows] of Object.entries(generate(new Dice(seed, scale)))) {
    const lines = rows.map((values) => `${values.join("\t")}\n`);
    writeFileSync(join(facts, `${relation}.facts`), lines.join(""));
  }
  return { name, program: join(PROGRAMS, `${name}.eclair`), facts };
}
