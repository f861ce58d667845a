// usage: main.ts [SUITE|WORKLOAD...] [--runs N] [--scale N] [--seed N] [--scatter] [--peers A,B] [--disable A,B]
import { mkdirSync, readdirSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Settings, Suite } from "./suite.js";

/** Each folder here has an `index.ts` that exports its `suites`. */
const SUITES: Suite[] = [];
for (const entry of readdirSync(new URL(".", import.meta.url), { withFileTypes: true })) {
  if (entry.isDirectory())
    SUITES.push(...((await import(`./${entry.name}/index.js`)) as { suites: Suite[] }).suites);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    scale: { type: "string", default: "1" },
    seed: { type: "string", default: "1" },
    scatter: { type: "boolean", default: false },
    peers: { type: "string" },
    disable: { type: "string" },
  },
});
const named = SUITES.filter(({ name }) => positionals.includes(name));
const workloads = positionals.filter((word) => !named.some(({ name }) => name === word));
const folder = join(tmpdir(), "phyllo-bench");
mkdirSync(folder, { recursive: true });
process.env.PHYLLO_CACHE_DIR = join(folder, "cache");

const settings: Settings = {
  folder,
  runs: Number(values.runs),
  scale: Number(values.scale),
  seed: Number(values.seed),
  scatter: values.scatter,
  disable: values.disable,
  wantsWorkload: (name) => workloads.length === 0 || workloads.includes(name),
  wantsPeer: (name) => values.peers?.split(",").includes(name) ?? true,
};

console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.versions.node}`);
const defaults = SUITES.filter(({ name, onRequest }) =>
  workloads.length > 0 ? name === "joins" : !onRequest,
);
for (const suite of named.length > 0 ? named : defaults) {
  console.log(`\n## ${suite.name}\n`);
  await suite.run(settings);
}
