// Makes editors/vscode/dist/phyllo.vsix.
import { execSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildExtension } from "./build.js";

/** Fetched when it is needed, since it would add 250 packages to every `npm ci`. */
const VSCE = "@vscode/vsce@3.9.2";

const folder = fileURLToPath(new URL("dist", import.meta.url));
await buildExtension(folder);
const flags = "--no-dependencies --allow-missing-repository --skip-license --out phyllo.vsix";
execSync(`npm exec --yes -- ${VSCE} package ${flags}`, { cwd: folder, stdio: "inherit" });
console.log(`Install it with: code --install-extension ${join(folder, "phyllo.vsix")}`);
