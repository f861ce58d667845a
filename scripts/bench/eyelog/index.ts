// Whole processes, Phyllo's with a warm cache. A ratio is the peer's time over Phyllo's.
import {
  type Command,
  geometricMean,
  isInstalled,
  measure,
  type Measurement,
  measureInTurns,
  phyllo,
} from "../measure.js";
import type { Settings, Suite } from "../suite.js";
import { startTable, timeAndMemory, times } from "../table.js";
import { loading } from "./loading.js";
import { runReference, swiProlog } from "./peers.js";
import { prepare, type Workload, WORKLOADS } from "./workloads.js";

/** The C program takes seconds on this share of the work, where it finishes at all. */
const REFERENCE_SCALE = 0.01;

/** Eclair's joins solve these, so they tell nothing of search and stay out of the mean. */
const BY_JOINS = ["closure"];

/** Phyllo's run, and the peer's or else why it has none. */
type Race = (
  ours: Command,
  workload: Workload,
  output: string,
) => [Measurement, Measurement | string];

const swi: Suite = {
  name: "eyelog",
  run: async (settings) =>
    compare("swipl", settings, (command, workload, output) => {
      const [ours, theirs] = measureInTurns([command, swiProlog(workload)], settings.runs);
      if (canonical(theirs!.output) === canonical(output)) return [ours!, theirs!];
      throw new Error(`SWI-Prolog's answers to ${workload.program} differ from Phyllo's`);
    }),
};

const reference: Suite = {
  name: "eyelog-reference",
  run: async (settings) =>
    compare(
      "eyelog",
      { ...settings, scale: settings.scale * REFERENCE_SCALE },
      (command, workload, output) => [
        measureInTurns([command], settings.runs)[0]!,
        runReference(workload, output),
      ],
    ),
};

export const suites = [swi, reference, loading];

function compare(peer: string, settings: Settings, race: Race): void {
  if (!settings.wantsPeer(peer) || !isInstalled(peer))
    return console.log(`No peer: put ${peer} on the PATH.`);
  const row = startTable("Workload", "Phyllo", peer, "ratio");
  const ratios: number[] = [];
  for (const name of Object.keys(WORKLOADS).filter(settings.wantsWorkload)) {
    const workload = prepare(name, settings);
    const command = phyllo("run", workload.facts, workload.program);
    const [ours, theirs] = race(command, workload, measure(command).output);
    if (typeof theirs === "string") {
      row(name, timeAndMemory(ours), theirs);
    } else {
      const ratio = theirs.seconds / ours.seconds;
      if (!BY_JOINS.includes(name)) ratios.push(ratio);
      row(name, timeAndMemory(ours), timeAndMemory(theirs), times(ratio));
    }
  }
  if (ratios.length > 0) row("mean, without closure", "", "", times(geometricMean(ratios)));
}

/** SWI-Prolog prints answers as it finds them, and without spaces. */
function canonical(output: string): string {
  return [...new Set(output.replaceAll(" ", "").split("\n"))].sort().join("\n");
}
