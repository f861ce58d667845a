import {
  geometricMean,
  isInstalled,
  measure,
  type Measurement,
  measureInTurns,
  phyllo,
} from "../measure.js";
import type { Suite } from "../suite.js";
import { startTable, timeAndMemory, times } from "../table.js";
import { runReference, swiProlog } from "./peers.js";
import { prepare, WORKLOADS } from "./workloads.js";

/** Whole processes against SWI-Prolog and Eyelog's C program. A ratio is the peer's time over Phyllo's. */
const eyelog: Suite = {
  name: "eyelog",
  async run(settings) {
    const [hasSwi, hasReference] = ["swipl", "eyelog"].map(
      (peer) => settings.wantsPeer(peer) && isInstalled(peer),
    );
    if (!hasSwi && !hasReference) console.log("No peer: put swipl or eyelog on the PATH.\n");
    const row = startTable("Workload", "Phyllo", "SWI-Prolog", "ratio", "Eyelog in C", "ratio");
    const ratios: [number[], number[]] = [[], []];
    for (const name of Object.keys(WORKLOADS).filter(settings.wantsWorkload)) {
      const workload = prepare(name, settings);
      const command = phyllo("run", workload.facts, workload.program);
      // This run fills the cache.
      const { output } = measure(command);
      const [ours, swi] = measureInTurns(
        [command, ...(hasSwi ? [swiProlog(workload)] : [])],
        settings.runs,
      );
      if (swi && canonical(swi.output) !== canonical(output))
        throw new Error(`${name}: SWI-Prolog's answers differ from Phyllo's`);
      const peers = [swi, hasReference ? runReference(workload, output) : undefined];
      const cellsFor = (peer: Measurement | string | undefined, column: number): string[] => {
        if (typeof peer !== "object") return [peer ?? "", ""];
        ratios[column]!.push(peer.seconds / ours!.seconds);
        return [timeAndMemory(peer), times(peer.seconds / ours!.seconds)];
      };
      row(name, timeAndMemory(ours!), ...peers.flatMap(cellsFor));
    }
    const means = ratios.map((each) => (each.length > 0 ? times(geometricMean(each)) : ""));
    row("geometric mean", "", ...means.flatMap((mean) => ["", mean]));
  },
};

export const suites = [eyelog];

/** SWI-Prolog prints answers as it finds them, and without spaces. */
function canonical(output: string): string {
  return [...new Set(output.replaceAll(" ", "").split("\n"))].sort().join("\n");
}
