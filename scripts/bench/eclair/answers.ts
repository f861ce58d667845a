import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { measure } from "../measure.js";
import type { Settings } from "../suite.js";
import { writeSouffleRows } from "./souffle.js";
import { PROGRAMS, runCommand, type Workload } from "./workloads.js";

/** Compares every row, where the timed runs compare only counts. It also warms Phyllo's cache. */
export async function checkRows(
  workload: Workload,
  settings: Settings,
  hasSouffle: boolean,
): Promise<void> {
  const scratch = mkdtempSync(join(settings.folder, "rows-"));
  try {
    measure(runCommand(workload, settings, "-D", join(scratch, "phyllo")));
    const isStandard = settings.scale === 1 && settings.seed === 1 && !settings.scatter;
    const expected =
      (isStandard ? recordedDigests(workload.name) : undefined) ??
      (hasSouffle ? await souffleDigests(workload, join(scratch, "souffle")) : undefined);
    if (expected !== undefined)
      requireAgreement(workload.name, digestsIn(join(scratch, "phyllo")), expected);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** They are kept beside the facts, as Soufflé's interpreter takes longer than all timed runs. */
async function souffleDigests(workload: Workload, scratch: string): Promise<string> {
  const program = createHash("sha256").update(readFileSync(workload.program)).digest("hex");
  const record = `${workload.facts}-${program.slice(0, 8)}.digests`;
  if (!existsSync(record)) {
    await writeSouffleRows(workload, scratch);
    writeFileSync(record, digestsIn(scratch));
  }
  return readFileSync(record, "utf8");
}

/** Lines of `RELATION<tab>SHA-256 of the sorted rows`, for the tab-separated files in a folder. */
function digestsIn(folder: string): string {
  const digests = readdirSync(folder).map((file) => {
    const options = { env: { ...process.env, LC_ALL: "C" }, maxBuffer: 2 ** 32 };
    const sorted = execFileSync("sort", [join(folder, file)], options);
    return `${parse(file).name}\t${createHash("sha256").update(sorted).digest("hex")}`;
  });
  return digests.join("\n");
}

/** The digests that Soufflé 2.5 gave at scale 1 and seed 1, if they are on record. */
function recordedDigests(workload: string): string | undefined {
  const records = readFileSync(join(PROGRAMS, "expected.tsv"), "utf8")
    .split("\n")
    .map((line) => line.split("\t"));
  const digests = records.flatMap(([name, relation, , digest]) =>
    name === workload ? [`${relation}\t${digest}`] : [],
  );
  return digests.length > 0 ? digests.join("\n") : undefined;
}

/** Compares two lists of lines, in any order. */
export function requireAgreement(what: string, ours: string, theirs: string): void {
  const [a, b] = [ours, theirs].map((text) => text.trim().split("\n").sort().join("\n"));
  if (a !== b) throw new Error(`The answers differ on ${what}:\n${a}\n-- against --\n${b}`);
}
