import { rmSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { type Command, geometricMean, isInstalled, measure, type Measurement } from "../measure.js";
import type { Settings, Suite } from "../suite.js";
import { startTable, timeAndMemory, times } from "../table.js";
import { checkRows } from "./answers.js";
import { compiledSouffle } from "./souffle.js";
import { GROUPS, prepare, runCommand, type Workload } from "./workloads.js";

/**
 * Whole processes against compiled Soufflé, with the rows written to files by both sides. A ratio is
 * the peer's time over Phyllo's.
 */
export const joins: Suite = {
  name: "joins",
  async run(settings) {
    const hasSouffle = settings.wantsPeer("souffle") && isInstalled("souffle");
    if (!hasSouffle) console.log("No peer: put souffle on the PATH.\n");
    const peerHeadings = hasSouffle ? ["Soufflé", "ratio", "On two threads", "ratio"] : [];
    const row = startTable("Workload", "Phyllo", ...peerHeadings, "Phyllo, cold cache");
    for (const [group, generators] of Object.entries(GROUPS)) {
      const ratios: number[][] = [];
      for (const name of Object.keys(generators).filter(settings.wantsWorkload)) {
        const workload = prepare(name, settings);
        await checkRows(workload, settings, hasSouffle);
        const peers: Command[] = [];
        for (const threads of hasSouffle ? [1, 2] : [])
          peers.push(await compiledSouffle(workload, settings.folder, { writes: true, threads }));
        const [ours, ...theirs] = measureWriting(
          [runCommand(workload, settings), ...peers],
          settings,
        );
        ratios.push(theirs.map(({ seconds }) => seconds / ours!.seconds));
        row(
          name,
          timeAndMemory(ours!),
          ...theirs.flatMap((peer) => [timeAndMemory(peer), times(peer.seconds / ours!.seconds)]),
          timeAndMemory(measureCold(workload, settings)),
        );
      }
      const means = ratios[0]?.map((_, peer) => geometricMean(ratios.map((each) => each[peer]!)));
      if (means?.length)
        row(`geometric mean, ${group}`, "", ...means.flatMap((mean) => ["", times(mean)]));
    }
  },
};

/** Gives each command's median run. They take turns, and each gets an empty folder as its `-D`. */
export function measureWriting(
  commands: readonly Command[],
  { folder, runs }: Settings,
): Measurement[] {
  const results = join(folder, `results-${process.pid}`);
  const measureOne = (command: Command): Measurement => {
    mkdirSync(results, { recursive: true });
    try {
      return measure([...command, "-D", results]);
    } finally {
      rmSync(results, { recursive: true });
    }
  };
  const rounds = Array.from({ length: runs }, () => commands.map(measureOne));
  return commands.map(
    (_, i) => rounds.map((round) => round[i]!).sort((a, b) => a.seconds - b.seconds)[runs >> 1]!,
  );
}

/** One run of a program that has not been compiled before. */
function measureCold(workload: Workload, settings: Settings): Measurement {
  const cache = join(settings.folder, `cold-cache-${process.pid}`);
  try {
    const command: Command = [
      "env",
      `PHYLLO_CACHE_DIR=${cache}`,
      ...runCommand(workload, settings),
    ];
    return measureWriting([command], { ...settings, runs: 1 })[0]!;
  } finally {
    rmSync(cache, { recursive: true, force: true });
  }
}
