import { geometricMean, isInstalled, measure, measureInTurns } from "../measure.js";
import type { Suite } from "../suite.js";
import { startTable, timeAndMemory, times } from "../table.js";
import { checkRows, requireAgreement } from "./answers.js";
import { gringo, GRINGO_SECONDS } from "./gringo.js";
import { compiledSouffle } from "./souffle.js";
import { GROUPS, prepare, runCommand } from "./workloads.js";

/** The workloads of `joins` with their rows only counted, against compiled Soufflé and gringo. */
export const counts: Suite = {
  name: "counts",
  async run(settings) {
    const peers = ["souffle", "gringo"].filter(
      (peer) => settings.wantsPeer(peer) && isInstalled(peer),
    );
    if (peers.length === 0)
      console.log("No peer: put souffle or gringo (apt install gringo) on the PATH.\n");
    const row = startTable("Workload", "Phyllo", ...peers.flatMap((peer) => [peer, "ratio"]));
    for (const [group, generators] of Object.entries(GROUPS)) {
      const ratios: number[][] = [];
      for (const name of Object.keys(generators).filter(settings.wantsWorkload)) {
        const workload = prepare(name, settings);
        await checkRows(workload, settings, peers.includes("souffle"));
        const souffle = peers.includes("souffle")
          ? [await compiledSouffle(workload, settings.folder)]
          : [];
        const [ours, ...theirs] = measureInTurns(
          [runCommand(workload, settings, "--count"), ...souffle],
          settings.runs,
        );
        // It is so much slower that one run settles the ratio.
        const slow = peers.includes("gringo") ? [measure(gringo(workload, settings.folder))] : [];
        const finished = [...theirs, ...slow.filter(({ seconds }) => seconds < GRINGO_SECONDS)];
        finished.forEach(({ output }, i) =>
          requireAgreement(`${name}, with ${peers[i]}`, ours!.output, output),
        );
        ratios.push(finished.map(({ seconds }) => seconds / ours!.seconds));
        row(
          name,
          timeAndMemory(ours!),
          ...finished.flatMap((peer) => [timeAndMemory(peer), times(peer.seconds / ours!.seconds)]),
          ...(finished.length < peers.length ? [`over ${GRINGO_SECONDS} s`] : []),
        );
      }
      if (ratios.length === 0) continue;
      row(
        `geometric mean, ${group}`,
        "",
        ...peers.flatMap((_, i) => [
          "",
          times(geometricMean(ratios.flatMap((each) => each[i] ?? []))),
        ]),
      );
    }
  },
};
