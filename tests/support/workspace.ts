import { spawn, spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";

export const CLI = resolve("dist/cli/main.js");

/** Without what `npm test` has set, a command can reach nothing of the checkout. */
export const USER_ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(PHYLLO_|npm_(?!config_(registry|cache)))/.test(name),
    ),
  ),
  PATH: process.env.PATH.replace(/[^:]*node_modules[^:]*:/g, ""),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_yes: "false",
};

const root = mkdtempSync(join(tmpdir(), "phyllo-test-"));
process.on("exit", () => rmSync(root, { recursive: true, force: true }));

/** `args` is a list, or a string of them with spaces between. */
const words = (args) => (typeof args === "string" ? args.split(" ") : args);

/** Waits until `condition` holds. The limit only keeps a failure from hanging. */
export async function until(condition) {
  for (const limit = Date.now() + 60_000; !(await condition()); await delay(25))
    if (Date.now() > limit) throw new Error(`gave up waiting for ${condition}`);
}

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
  const node = (args, { input = "", env = {} } = {}) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: folder,
      input,
      env: { ...process.env, PHYLLO_CACHE_DIR: cache, ...env },
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
    return { status, stdout, stderr };
  };
  return {
    folder,
    cache,
    path,
    write,
    read: (name) => readFileSync(path(name), "utf8"),
    list: (name = ".") => readdirSync(path(name)).sort(),
    node: (args, options) => node(words(args), options),
    phyllo: (args, options) => node([CLI, ...words(args)], options),
    /** Starts a command that keeps running. `errors` gives what it has logged so far. */
    start(args) {
      const child = spawn(process.execPath, [CLI, ...words(args)], { cwd: folder });
      let errors = "";
      child.stderr.on("data", (chunk) => (errors += chunk));
      return { errors: () => errors, stop: () => child.kill() };
    },
    /** Makes packages of this checkout importable, as though they were installed. */
    link(...names) {
      mkdirSync(path("node_modules"), { recursive: true });
      for (const name of names) {
        const target = resolve(name === "phyllo" ? "." : `node_modules/${name}`);
        symlinkSync(target, path(`node_modules/${name}`), "junction");
      }
    },
  };
}
