import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Command, measure, phyllo } from "../measure.js";
import type { Suite } from "../suite.js";
import { startTable, timeAndMemory } from "../table.js";
import { Dice, rows } from "./random.js";

/** Whole processes with a cold cache, on programs far larger than most. */
export const compileTime: Suite = {
  name: "compile-time",
  async run({ folder, runs }) {
    const file = (name: string, lines: readonly string[]): string => {
      writeFileSync(join(folder, name), lines.join("\n"));
      return join(folder, name);
    };
    const rules = file("rules.eclair", manyRules(1000));
    const bundled = join(folder, "bundle.js");
    const jobs: [string, Command][] = [
      ["check 1,000 rules", phyllo("check", rules)],
      ["bundle 1,000 rules", phyllo("bundle", rules, "-o", bundled)],
      [
        "bundle 4,000 rules",
        phyllo("bundle", file("more-rules.eclair", manyRules(4000)), "-o", bundled),
      ],
      ["run 100,000 facts", phyllo("run", file("facts.eclair", manyFacts(100_000)), "--count")],
    ];
    const row = startTable("Job", "Phyllo");
    for (const [job, command] of jobs) {
      const cold = rows(runs, () => {
        rmSync(process.env.PHYLLO_CACHE_DIR!, { recursive: true, force: true });
        return measure(command);
      });
      row(job, timeAndMemory(cold.sort((a, b) => a.seconds - b.seconds)[runs >> 1]!));
    }
  },
};

/** Four rules for each relation: a copy, a two-way join, a three-way join and a recursion. */
function manyRules(count: number): string[] {
  const dice = new Dice(1);
  const relations = rows(count / 4, (index) => {
    const [self, previous] = [`r${index + 1}`, `r${index}`];
    const earlier = (): string => `r${dice.below(index + 1)}`;
    return [
      `@def ${self}(from: u32, to: u32) output.`,
      `${self}(x, y) :- ${previous}(x, y), x != y.`,
      `${self}(x, z) :- ${earlier()}(x, y), ${earlier()}(y, z), !${earlier()}(z, x).`,
      `${self}(x, w + 1) :- ${earlier()}(x, y), ${earlier()}(y, z), ${earlier()}(z, w), w < 100.`,
      `${self}(x, z) :- ${self}(x, y), ${earlier()}(y, z).`,
    ];
  });
  return ["@def r0(from: u32, to: u32) input.", ...relations.flat()];
}

function manyFacts(count: number): string[] {
  return [
    "@def item(id: u32, name: string, group: u32).",
    "@def group(id: u32) output.",
    "group(g) :- item(_, _, g).",
    ...rows(count, (id) => `item(${id}, "item ${id}", ${id % 1000}).`),
  ];
}
