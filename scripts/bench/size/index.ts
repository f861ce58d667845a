import { build } from "esbuild";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { measure, phyllo } from "../measure.js";
import type { Suite } from "../suite.js";
import { startTable, times } from "../table.js";

const PROGRAMS = {
  "closure.eclair": "fixtures/workloads/closure.eclair",
  "access-control.eclair": "fixtures/examples/access-control/access-control.eclair",
  "permissions.eclair": "fixtures/queries/permissions/permissions.eclair",
  "points-to.eclair": "fixtures/workloads/points-to.eclair",
};

/** What a page downloads: a program with its runtime, against a Datalog engine without a program. */
const size: Suite = {
  name: "size",
  async run({ folder }) {
    const peer = await bundledDataScript();
    const row = startTable("Bundle", "Minified", "Gzipped", "DataScript is");
    const bundled = join(folder, "bundle.js");
    for (const [name, file] of Object.entries(PROGRAMS)) {
      measure(phyllo("bundle", file, "--minify", "-o", bundled));
      const code = readFileSync(bundled);
      row(name, bytes(code.length), bytes(gzipped(code)), times(gzipped(peer) / gzipped(code)));
    }
    row("DataScript", bytes(peer.length), bytes(gzipped(peer)));
  },
};

export const suites = [size];

async function bundledDataScript(): Promise<Uint8Array> {
  const { outputFiles } = await build({
    entryPoints: ["datascript"],
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    logLevel: "error",
  });
  return outputFiles[0]!.contents;
}

function gzipped(code: Uint8Array): number {
  return gzipSync(code, { level: 9 }).length;
}

function bytes(count: number): string {
  return `${count.toLocaleString("en")} bytes`;
}
