import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Command, measure, measureInTurns, phyllo } from "../measure.js";
import type { Suite } from "../suite.js";
import { startTable, timeAndMemory, times } from "../table.js";

const WORKLOADS = ["fibonacci", "sieve", "matrix-int", "matrix-float", "n-body"];

const pathOf = (file: string): string =>
  fileURLToPath(new URL(`programs/${file}`, import.meta.url));

/**
 * `phyllo run` against hand-written JavaScript, which checks no overflow and no index. Where a
 * workload computes with Ints, it also runs as JavaScript on 64-bit bigints, the other exact form.
 */
const eclexia: Suite = {
  name: "eclexia",
  async run({ runs, wantsWorkload, wantsPeer }) {
    const row = startTable(
      "Workload",
      "Eclexia",
      "JavaScript",
      "Eclexia takes",
      "With bigint",
      "bigint takes",
    );
    for (const name of WORKLOADS.filter(wantsWorkload)) {
      const own = phyllo("run", pathOf(`${name}.ecl`));
      const peers = [`${name}.js`, ...(wantsPeer("bigint") ? [`${name}.bigint.js`] : [])]
        .map(pathOf)
        .filter(existsSync)
        .map((file): Command => [process.execPath, file]);
      // The first run compiles, and later ones find the program in the cache.
      measure(own);
      const results = measureInTurns([own, ...peers], runs);
      if (new Set(results.map(({ output }) => output)).size > 1)
        throw new Error(`the programs for ${name} give different results`);
      const [ours, plain, wide] = results;
      const ratio = ({ seconds }: { seconds: number }): string => times(seconds / plain!.seconds);
      row(
        name,
        timeAndMemory(ours!),
        timeAndMemory(plain!),
        ratio(ours!),
        ...(wide ? [timeAndMemory(wide), ratio(wide)] : []),
      );
    }
  },
};

export const suites = [eclexia];
