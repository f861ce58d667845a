import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "../../../src/index.js";
import { type Command, cpuSecondsTogether, geometricMean, isInstalled } from "../measure.js";
import type { Suite } from "../suite.js";
import { startTable, times } from "../table.js";
import { CORE } from "./core-facts.js";
import { prepare } from "./workloads.js";

const TICK = /^ *[\w.]+\.watched\?\.tick\(.*\);$/gm;
const RUNNER = new URL("../../../dist/eclair/run/index.js", import.meta.url).href;

/** What `phyllo run --count` does once it has a bundle. */
const RUN_BUNDLE = `
const [runner, bundle, facts, timeout] = process.argv.slice(1);
import(runner).then(({ run }) => run(require(bundle), {
  facts, inputs: new Map(), count: true, maxMemory: 2 ** 32, timeout: Number(timeout) || undefined, print() {},
}));`;

/** What budgets cost, against a bundle whose ticks are deleted. Here lower is better. */
export const metering: Suite = {
  name: "metering",
  async run(settings) {
    if (!isInstalled("taskset")) return console.log("This suite needs taskset and GNU time.");
    const row = startTable("Workload", "No budget", "With a time budget");
    const ratios: number[][] = [];
    for (const name of Object.keys(CORE).filter(settings.wantsWorkload)) {
      const { program, facts } = prepare(name, settings);
      const code = (await bundle({ file: program }, { format: "cjs" })).code!;
      if (code.search(TICK) < 0) throw new Error(`${name} has no ticks to delete`);
      const command = (variant: string, text: string, timeout = 0): Command => {
        const file = join(settings.folder, `${variant}.cjs`);
        writeFileSync(file, text);
        return [process.execPath, "-e", RUN_BUNDLE, RUNNER, file, facts, String(timeout)];
      };
      const [bare, ...others] = await cpuSecondsTogether(
        [
          command("bare", code.replace(TICK, "")),
          command("plain", code),
          command("timed", code, 1e9),
        ],
        settings.runs,
      );
      ratios.push(others.map((seconds) => seconds / bare!));
      row(name, ...ratios.at(-1)!.map(times));
    }
    row(
      "geometric mean",
      ...[0, 1].map((i) => times(geometricMean(ratios.map((each) => each[i]!)))),
    );
  },
};
