import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sourceFile, textOf } from "../../../src/diagnostics/source.js";
import { parse } from "../../../src/eclair/parse.js";
import { measure } from "../measure.js";
import type { Suite } from "../suite.js";
import { startTable, times } from "../table.js";
import { requireAgreement } from "./answers.js";
import { Dice, rows } from "./random.js";
import { chosenWorkloads, prepare, runCommand } from "./workloads.js";

const SHUFFLES = 4;

type Reordering = (clauses: string[]) => string[];

/** Times each workload with its clauses as written, reversed, and shuffled. */
export const clauseOrder: Suite = {
  name: "clause-order",
  onRequest: true,
  async run(settings) {
    const dice = new Dice(settings.seed);
    const shuffle: Reordering = (clauses) =>
      clauses
        .map((clause) => ({ clause, rank: dice.next() }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ clause }) => clause);
    const reorderings: Reordering[] = [
      (clauses) => clauses,
      (clauses) => clauses.reverse(),
      ...rows(SHUFFLES, () => shuffle),
    ];
    const row = startTable("Workload", "Best order", "Worst order", "ratio");
    for (const name of chosenWorkloads(settings)) {
      const workload = prepare(name, settings);
      const commands = reorderings.map((reorder, variant) => {
        const program = join(settings.folder, `${name}-${variant}.eclair`);
        writeFileSync(program, reordered(workload.program, reorder));
        return runCommand({ ...workload, program }, settings, "--count");
      });
      const [first, ...others] = commands.map(measure);
      for (const { output } of others) requireAgreement(name, first!.output, output);
      // Noise only adds time, and the worst of six medians would mostly measure that.
      const rounds = rows(settings.runs, () => commands.map(measure));
      const seconds = commands.map((_, i) => Math.min(...rounds.map((round) => round[i]!.seconds)));
      const [best, worst] = [Math.min(...seconds), Math.max(...seconds)];
      row(name, `${best.toFixed(2)} s`, `${worst.toFixed(2)} s`, times(worst / best));
    }
  },
};

function reordered(file: string, reorder: Reordering): string {
  const { declarations } = parse([sourceFile(file, readFileSync(file, "utf8"))]);
  const texts = declarations.map((declaration) => {
    if (declaration.kind !== "rule" || declaration.body.length === 0)
      return textOf(declaration.span);
    return `${declaration.heads.map(({ span }) => textOf(span)).join(", ")} :- ${reorder(declaration.body.map(({ span }) => textOf(span))).join(", ")}.`;
  });
  return texts.join("\n");
}
