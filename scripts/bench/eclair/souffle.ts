import { createHash } from "node:crypto";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "../../../src/index.js";
import { type Command, measure, souffle } from "../measure.js";
import type { Workload } from "./workloads.js";

/** A native program that prints the size of each output, as `phyllo run --count` does. */
export async function compiledSouffle(workload: Workload, folder: string): Promise<Command> {
  const program = (await translated(workload)).replace(/^\.output (\w+).*$/gm, ".printsize $1");
  const binary = join(
    folder,
    `souffle-${createHash("sha256").update(program).digest("hex").slice(0, 16)}`,
  );
  if (!existsSync(binary)) {
    writeFileSync(`${binary}.dl`, program);
    measure(souffle("--jobs=1", `--dl-program=${binary}`, `${binary}.dl`));
  }
  return [binary, "-F", workload.facts];
}

/** Writes the rows of each output to `results`. */
export async function writeSouffleRows(workload: Workload, results: string): Promise<void> {
  mkdirSync(results);
  writeFileSync(`${results}.dl`, await translated(workload));
  measure(souffle("-F", workload.facts, "-D", results, `${results}.dl`));
}

async function translated({ program }: Workload): Promise<string> {
  const { code } = await compile({ file: program }, { emit: "souffle" });
  if (code === undefined) throw new Error(`${program} has no translation for Soufflé`);
  return code;
}
