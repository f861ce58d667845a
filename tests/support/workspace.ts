import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const CLI = resolve("dist/cli/main.js");

const root = mkdtempSync(join(tmpdir(), "phyllo-test-"));
process.on("exit", () => rmSync(root, { recursive: true, force: true }));

/** A fresh folder that holds `files`, in which to run the built command line. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(root, "case-"));
  const cache = `${folder}-cache`;
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    folder,
    cache,
    path,
    write,
    read: (name) => readFileSync(path(name), "utf8"),
    list: (name = ".") => readdirSync(path(name)).sort(),
    /** `args` is a list, or a string of them with spaces between. */
    phyllo(args, { input = "", env = {} } = {}) {
      const words = typeof args === "string" ? args.split(" ") : args;
      const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...words], {
        cwd: folder,
        input,
        env: { ...process.env, PHYLLO_CACHE_DIR: cache, ...env },
        encoding: "utf8",
        maxBuffer: 2 ** 28,
      });
      return { status, stdout, stderr };
    },
  };
}
