// Projects that install the package as a user would, outside the checkout. This needs the npm registry.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import * as assert from "uvu/assert";
import { USER_ENVIRONMENT, workspace } from "./workspace.js";

export function attempt({ folder, cache }, command, ...args) {
  const [program, ...words] = command.split(" ");
  const env = { ...USER_ENVIRONMENT, PHYLLO_CACHE_DIR: cache };
  return spawnSync(program, [...words, ...args], { cwd: folder, env, encoding: "utf8" });
}

export function run(place, command, ...args) {
  const { status, stdout, stderr } = attempt(place, command, ...args);
  assert.is(status, 0, `${command} failed:\n${stdout}${stderr}`);
  return stdout;
}

export const tarballIn = ({ path, folder }) =>
  path(readdirSync(folder).find((name) => name.endsWith(".tgz")));

/** The tarball of the checkout as it is built now. A copy is packed, as packing would build again. */
export function packBuilt() {
  const manifest = JSON.parse(readFileSync("package.json", "utf8"));
  const copy = workspace({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  for (const name of [...manifest.files, "README.md"])
    cpSync(name, copy.path(name), { recursive: true });
  run(copy, "npm pack");
  return tarballIn(copy);
}
