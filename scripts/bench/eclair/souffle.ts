import { createHash } from "node:crypto";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "../../../src/index.js";
import { type Command, measure, souffle } from "../measure.js";
import type { Workload } from "./workloads.js";

/**
 * A native program that prints the size of each output, as `phyllo run --count` does, or that
 * `writes` them to the folder given with `-D`. It takes long to build, and so is kept in `folder`.
 */
export async function compiledSouffle(
  workload: Workload,
  folder: string,
  { writes = false, threads = 1 } = {},
): Promise<Command> {
  const translation = await translated(workload);
  const program = writes
    ? translation
    : translation.replace(/^\.output (\w+).*$/gm, ".printsize $1");
  const digest = createHash("sha256")
    .update(program.replace(/^\/\/.*\n/gm, ""))
    .digest("hex");
  const binary = join(folder, `souffle-${digest.slice(0, 16)}-j${threads}`);
  if (!existsSync(binary)) {
    writeFileSync(`${binary}.dl`, program);
    measure(souffle(`--jobs=${threads}`, `--dl-program=${binary}`, `${binary}.dl`));
  }
  return [binary, "-F", workload.facts, ...(threads > 1 ? ["-j", `${threads}`] : [])];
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
