import { measure, type Measurement, measureInTurns } from "../measure.js";
import type { Suite } from "../suite.js";
import { startTable, timeAndMemory, times } from "../table.js";
import { chosenWorkloads, prepare, runCommand } from "./workloads.js";

const FACTOR = 10;

/** Compares each workload with itself at ten times the scale. */
export const scaling: Suite = {
  name: "scaling",
  onRequest: true,
  async run(settings) {
    const row = startTable(
      "Workload",
      "Scale 1",
      `Scale ${FACTOR}`,
      "Result rows",
      "Time per result row",
      "Memory",
    );
    for (const name of chosenWorkloads(settings)) {
      const commands = [1, FACTOR].map((factor) =>
        runCommand(
          prepare(name, { ...settings, scale: settings.scale * factor }),
          settings,
          "--count",
        ),
      );
      measure(commands[0]!);
      const [small, large] = measureInTurns(commands, settings.runs) as [Measurement, Measurement];
      const growth = resultRows(large) / resultRows(small);
      row(
        name,
        timeAndMemory(small),
        timeAndMemory(large),
        times(growth),
        times(large.seconds / small.seconds / growth),
        times(large.megabytes / small.megabytes),
      );
    }
  },
};

function resultRows({ output }: Measurement): number {
  return output
    .trim()
    .split("\n")
    .reduce((sum, line) => sum + Number(line.split("\t")[1]), 0);
}
