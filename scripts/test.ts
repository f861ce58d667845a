// Runs each `*.test.ts` in a process of its own, and ends with the totals.
// usage: test.ts [--update] [PART-OF-A-PATH...]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { parseArgs, stripVTControlCharacters } from "node:util";
import { chromiumPath, HOW_TO_GET_A_BROWSER } from "./chromium.js";

const ROOTS = ["tests", "src", "runtime", "scripts"];

const { values, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: { update: { type: "boolean" } },
});
const queue = ROOTS.flatMap((root) =>
  readdirSync(root, { recursive: true, encoding: "utf8" }).map((file) => join(root, file)),
)
  .filter((file) => file.endsWith(".test.ts") && !file.includes("node_modules"))
  .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)));
const totals = { passed: 0, failed: 0, skipped: 0 };

async function runFile(file: string): Promise<void> {
  const env = { ...process.env, ...(values.update ? { PHYLLO_UPDATE_SNAPSHOTS: "1" } : {}) };
  const started = performance.now();
  const child = spawn(process.execPath, ["--import", "tsx", file], {
    env,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const [output, errors] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  const figure = (label: string): number =>
    Number(
      new RegExp(`^ +${label}: +(\\d+)$`, "m").exec(stripVTControlCharacters(output))?.[1] ?? 0,
    );
  const [passed, skipped] = [figure("Passed"), figure("Skipped")];
  // A file that crashes or runs no test counts as one failure.
  const failed = Math.max(
    figure("Total") - passed,
    Number(child.exitCode !== 0 || passed + skipped === 0),
  );
  totals.skipped += skipped;
  totals.passed += passed;
  totals.failed += failed;
  const counts = skipped > 0 ? `${passed}, ${skipped} skipped` : passed;
  const seconds = Math.round((performance.now() - started) / 1000);
  const summary = `${file} (${counts}, ${seconds} s)`;
  console.log(failed > 0 ? `FAIL ${summary}\n${output}${errors}` : `ok   ${summary}`);
}

async function work(): Promise<void> {
  for (let file = queue.shift(); file; file = queue.shift()) await runFile(file);
}

// Two test files must not both try to install it.
const hasBrowser = chromiumPath() !== undefined;
if (!hasBrowser && process.env.PHYLLO_INSTALL_BROWSER === "1")
  throw new Error(`No browser could be installed. ${HOW_TO_GET_A_BROWSER}`);

await Promise.all(Array.from({ length: Math.min(availableParallelism(), 8) }, work));
if (totals.skipped > 0)
  console.log(
    `${totals.skipped} skipped${hasBrowser ? "" : `, for want of a browser. ${HOW_TO_GET_A_BROWSER}`}`,
  );
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 || totals.passed === 0 ? 1 : 0;
