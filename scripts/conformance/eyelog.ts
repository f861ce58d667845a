// Each of Eyelog's examples is a program NAME.pl, and output/NAME.pl is what it prints.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CLI } from "../bench/measure.js";
import type { Outcome } from "./suite.js";

export async function* cases(folder: string): AsyncGenerator<Outcome> {
  // An empty cache makes every run a cold one.
  const cache = mkdtempSync(join(tmpdir(), "phyllo-conformance-"));
  try {
    const files = readdirSync(folder).filter((file) => file.endsWith(".pl"));
    for (const file of files.sort()) {
      const start = performance.now();
      const fault = faultIn(folder, file, cache);
      yield { name: `${file} (${((performance.now() - start) / 1000).toFixed(1)} s)`, fault };
    }
  } finally {
    rmSync(cache, { recursive: true });
  }
}

function faultIn(folder: string, file: string, cache: string): string | undefined {
  const recorded = join(folder, "output", file);
  if (!existsSync(recorded)) return `${recorded} is missing`;
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, "run", join(folder, file)], {
    env: { ...process.env, PHYLLO_CACHE_DIR: cache },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) return `exit status ${status}\n${stderr}`;
  const expected = readFileSync(recorded, "utf8");
  if (stdout === expected) return undefined;
  const [found, wanted] = [stdout.split("\n"), expected.split("\n")];
  const at = Math.max(
    wanted.findIndex((line, position) => line !== found[position]),
    0,
  );
  return `line ${at + 1} should be ${wanted[at]}\n  but is ${found[at]}`;
}
