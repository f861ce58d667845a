import { buildSync } from "esbuild";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Command, isInstalled, measure, measureInTurns } from "../measure.js";
import type { Settings, Suite } from "../suite.js";
import { startTable, timeAndMemory, times } from "../table.js";
import { checkRows, requireAgreement } from "./answers.js";
import { compiledSouffle } from "./souffle.js";
import { prepare, runCommand, type Workload } from "./workloads.js";

/** Aggregates against compiled Soufflé, and best values against a hand-written Dijkstra. */
export const extensions: Suite = {
  name: "extensions",
  async run(settings) {
    const row = startTable("Workload", "Phyllo", "Peer", "Its figures", "ratio");
    const compare = (workload: Workload, name: string, command: Command): void => {
      const [ours, theirs] = measureInTurns(
        [runCommand(workload, settings, "--count"), command],
        settings.runs,
      );
      requireAgreement(workload.name, ours!.output, theirs!.output);
      const ratio = times(theirs!.seconds / ours!.seconds);
      row(workload.name, timeAndMemory(ours!), name, timeAndMemory(theirs!), ratio);
    };

    if (settings.wantsWorkload("group-by") && isInstalled("souffle")) {
      const workload = prepare("group-by", settings);
      await checkRows(workload, settings, true);
      compare(workload, "souffle", await compiledSouffle(workload, settings.folder));
    }
    if (settings.wantsWorkload("shortest-paths")) {
      // The peer addresses towns by their ids.
      const workload = prepare("shortest-paths", { ...settings, scatter: false });
      const peer = dijkstra(workload, settings);
      const rows = measure(runCommand(workload, settings, "--format", "tsv", "--no-header"));
      requireAgreement(workload.name, rows.output, measure([...peer, "--rows"]).output);
      compare(workload, "Dijkstra", peer);
    }
  },
};

function dijkstra({ facts }: Workload, { folder }: Settings): Command {
  const outfile = join(folder, "dijkstra.mjs");
  buildSync({ entryPoints: [fileURLToPath(new URL("dijkstra.ts", import.meta.url))], outfile });
  return [process.execPath, outfile, join(facts, "road.facts")];
}
