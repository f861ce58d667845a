import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { bundleCommand } from "./bundle-command.js";
import { writeCommonJsEntries, writeCommonJsRuntime } from "./commonjs-twins.js";
import { generateParsers } from "./generate-parsers.js";

const OUTPUTS = ["runtime/dist", "dist"];

function compileProject(project: string): void {
  const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [compiler, "--project", project], { stdio: "inherit" });
}

/** Changes whenever the code that `run` caches could. */
function buildId(): string {
  const hash = createHash("sha256").update(readFileSync("package.json"));
  for (const folder of OUTPUTS) {
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
      /\.c?js$/.test(file),
    );
    for (const file of files.sort()) hash.update(readFileSync(join(folder, file)));
  }
  return hash.digest("hex");
}

for (const folder of OUTPUTS) rmSync(folder, { recursive: true, force: true });
compileProject("runtime");
compileProject("tsconfig.build.json");
generateParsers(["src", "dist"]);
writeFileSync("dist/build-id", buildId());
await Promise.all([writeCommonJsRuntime(), writeCommonJsEntries(), bundleCommand()]);
