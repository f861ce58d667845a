// Runs each Eclair program in a folder with Phyllo, and with Soufflé through `--emit souffle`, and
// compares the rows. A program's facts are in `facts/` beside it.
import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, parse } from "node:path";
import { compile } from "../../src/index.js";
import { isInstalled, measure, phyllo, souffle } from "../bench/measure.js";
import type { Outcome } from "./suite.js";

export async function* cases(folder: string): AsyncGenerator<Outcome> {
  if (!isInstalled("souffle")) return yield { name: "souffle", fault: "it is not on the PATH" };
  const programs = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(
    (file) => file.endsWith(".eclair") && parse(dirname(file)).base === parse(file).name,
  );
  for (const name of programs.sort()) {
    const file = join(folder, name);
    const { code, diagnostics } = await compile({ file }, { emit: "souffle" });
    const error = diagnostics.find(({ severity }) => severity === "error");
    if (error?.code === "untranslatable") yield { name, skipped: error.message };
    else yield { name, fault: error?.message ?? differenceBetweenEngines(file, code!) };
  }
}

function differenceBetweenEngines(file: string, translation: string): string | undefined {
  const scratch = mkdtempSync(join(tmpdir(), "phyllo-souffle-"));
  const [ours, theirs] = [join(scratch, "phyllo"), join(scratch, "souffle")];
  const facts = [join(dirname(file), "facts")].filter(existsSync).flatMap((path) => ["-F", path]);
  try {
    measure(phyllo("run", file, ...facts, "-D", ours, "--format", "facts"));
    mkdirSync(theirs);
    writeFileSync(join(scratch, "program.dl"), translation);
    const [program, ...args] = souffle(...facts, "-D", theirs, join(scratch, "program.dl"));
    const { status, stderr } = spawnSync(program, args, { encoding: "utf8" });
    if (status !== 0) return `Soufflé failed:\n${stderr}`;
    const differing = readdirSync(ours)
      .map((output) => parse(output).name)
      .filter(
        (name) => rowsIn(join(ours, `${name}.facts`)) !== rowsIn(join(theirs, `${name}.csv`)),
      );
    return differing.length > 0 ? `the rows of ${differing.join(", ")} differ` : undefined;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function rowsIn(file: string): string {
  return readFileSync(file, "utf8").split("\n").sort().join("\n");
}
