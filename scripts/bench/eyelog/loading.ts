// Adds a million facts to a module, against an Eclair module that takes the same rows.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Command, measure, phyllo } from "../measure.js";
import type { Suite } from "../suite.js";
import { startTable, timeAndMemory, times } from "../table.js";

const FACTS = 1_000_000;
const FORMS = ["rows", "terms", "text"] as const;
const ADDER = fileURLToPath(new URL("programs/add-facts.js", import.meta.url));

const PROGRAMS = {
  eclair: "@def edge(string, string) input output.",
  pl: "dynamic(edge, 2).",
};

export const loading: Suite = {
  name: "eyelog-facts",
  async run({ folder, runs, scale }) {
    const [eclair, eyelog] = Object.entries(PROGRAMS).map(([extension, text]) => {
      const source = join(folder, `loading.${extension}`);
      writeFileSync(source, text);
      measure(phyllo("bundle", source, "-o", `${source}.mjs`));
      return `${source}.mjs`;
    });
    const row = startTable("Facts as", "Adding them", "against Eclair");
    let eclairSeconds = NaN;
    for (const form of FORMS) {
      const module = form === "rows" ? eclair! : eyelog!;
      const command: Command = [process.execPath, ADDER, module, form, String(FACTS * scale)];
      // The process prints the time that it took to add, which leaves out making the data.
      const median = Array.from({ length: runs }, () => measure(command))
        .map((run) => ({ ...run, seconds: Number(run.output) }))
        .sort((a, b) => a.seconds - b.seconds)[runs >> 1]!;
      if (form === "rows") eclairSeconds = median.seconds;
      row(form, timeAndMemory(median), times(median.seconds / eclairSeconds));
    }
  },
};
