import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Command, phyllo } from "../measure.js";
import type { Settings } from "../suite.js";
import { CORE } from "./core-facts.js";
import { EXTENSIONS } from "./extension-facts.js";
import { LOADING } from "./loading-facts.js";
import { Dice, type Row, scatter } from "./random.js";
import { UNTIDY } from "./untidy-facts.js";

export interface Workload {
  readonly name: string;
  readonly program: string;
  /** A folder of `.facts` files. */
  readonly facts: string;
}

export const GROUPS = { core: CORE, untidy: UNTIDY };
export const PROGRAMS = fileURLToPath(new URL("../../../fixtures/workloads", import.meta.url));

const GENERATORS = { ...CORE, ...UNTIDY, ...EXTENSIONS, ...LOADING };
const ROWS_PER_WRITE = 100_000;

/** Columns that hold quantities, which scattering leaves alone. */
const QUANTITIES: Readonly<Record<string, readonly number[]>> = {
  road: [2],
  advisory: [2, 3],
  sale: [3],
};

export function chosenWorkloads(settings: Settings): string[] {
  return Object.keys({ ...CORE, ...UNTIDY }).filter(settings.wantsWorkload);
}

/** Generates the workload's facts, unless an earlier run has. */
export function prepare(
  name: string,
  { folder, scale, seed, scatter: scattered }: Settings,
): Workload {
  const facts = join(
    folder,
    `${name}-${scale}-${seed}${scattered ? "-scattered" : ""}-${generatorDigest()}`,
  );
  if (!existsSync(facts)) {
    const draft = `${facts}.draft`;
    rmSync(draft, { recursive: true, force: true });
    mkdirSync(draft);
    for (const [relation, rows] of Object.entries(GENERATORS[name]!(new Dice(seed, scale)))) {
      writeRows(
        join(draft, `${relation}.facts`),
        scattered ? rows.map((row) => scatterRow(name, relation, row)) : rows,
      );
    }
    renameSync(draft, facts);
  }
  return { name, program: join(PROGRAMS, `${name}.eclair`), facts };
}

export function runCommand(
  { program, facts }: Workload,
  { disable }: Settings,
  ...flags: readonly string[]
): Command {
  return phyllo("run", program, "-F", facts, ...(disable ? ["--disable", disable] : []), ...flags);
}

function scatterRow(workload: string, relation: string, row: Row): Row {
  const spread = row.map((value, column) =>
    typeof value === "string" || QUANTITIES[relation]?.includes(column) ? value : scatter(value),
  );
  // Triangles are listed in ascending order, so their edges have to keep pointing upward.
  return workload === "triangles" ? spread.sort((a, b) => Number(a) - Number(b)) : spread;
}

function writeRows(file: string, rows: readonly Row[]): void {
  for (let start = 0; start === 0 || start < rows.length; start += ROWS_PER_WRITE) {
    const lines = rows.slice(start, start + ROWS_PER_WRITE).map((row) => `${row.join("\t")}\n`);
    writeFileSync(file, lines.join(""), { flag: "a" });
  }
}

function generatorDigest(): string {
  const sources = [
    "core-facts.ts",
    "untidy-facts.ts",
    "extension-facts.ts",
    "loading-facts.ts",
  ].map((file) => readFileSync(new URL(file, import.meta.url)));
  return createHash("sha256").update(Buffer.concat(sources)).digest("hex").slice(0, 8);
}
