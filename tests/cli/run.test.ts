import { execSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, workspace } from "../support/workspace.js";

const REACH = `@def edge(from: u32, to: u32) input.
@def path(from: u32, to: u32) output.
@def loop(u32) output.
path(x, y) :- edge(x, y).
path(x, z) :- path(x, y), edge(y, z).
loop(x) :- path(x, x).
`;
const FILES = { "reach.eclair": REACH, "facts/edge.facts": "10\t4294967295\n9\t10\n" };
const PATHS = "path(9, 10).\npath(9, 4294967295).\npath(10, 4294967295).\n";
const succeeded = (stdout) => ({ status: 0, stdout, stderr: "" });

test("prints sorted facts, counts them, or writes a folder", () => {
  const { phyllo, read, list } = workspace(FILES);
  assert.equal(phyllo("run reach.eclair -F facts"), succeeded(PATHS));
  assert.equal(
    phyllo("run reach.eclair --input edge=facts/edge.facts --count"),
    succeeded("path\t3\nloop\t0\n"),
  );
  assert.equal(phyllo("run reach.eclair"), succeeded(""));
  assert.equal(phyllo("run reach.eclair -F facts -D out/new"), succeeded(""));
  assert.equal(
    [list("out/new"), read("out/new/path.tsv")],
    [["loop.tsv", "path.tsv"], "9\t10\n9\t4294967295\n10\t4294967295\n"],
  );
});

test("reads one program from several files and standard input", () => {
  const { phyllo } = workspace(FILES);
  assert.equal(
    phyllo("run reach.eclair -", { input: "edge(1, 1)." }),
    succeeded("path(1, 1).\nloop(1).\n"),
  );
});

const REFUSALS = [
  ["run missing.eclair", "cannot read missing.eclair: no such file or folder"],
  ["run facts/edge.facts", "name it with --lang"],
  ["run reach.eclair -F nowhere", "cannot read nowhere"],
  ["run reach.eclair -F .", "no facts for input `edge`"],
  ["run reach.eclair --input egde=x", "did you mean `edge`?"],
  ["run reach.eclair --input edge", "RELATION=FILE"],
  ["run reach.eclair -D reach.eclair", "cannot create reach.eclair"],
];
for (const [command, cause] of REFUSALS) {
  test(`refuses ${command}`, () => {
    const { status, stdout, stderr } = workspace(FILES).phyllo(command);
    assert.equal([status, stdout], [1, ""]);
    assert.match(stderr, cause);
    assert.not.match(stderr, /\n\s+at /);
  });
}

test("a bad row leaves earlier results alone", () => {
  const { phyllo, read } = workspace({
    ...FILES,
    "facts/edge.facts": "1\t2\n3\tx\n",
    "out/path.tsv": "old",
  });
  const { status, stderr } = phyllo("run reach.eclair -F facts -D out");
  assert.equal([status, read("out/path.tsv")], [1, "old"]);
  assert.match(stderr, "edge.facts:2: column 2 (`to`) of `edge`");
});

test("externs come from JavaScript or TypeScript, and their failure is a run error", () => {
  const { phyllo } = workspace({
    "a.eclair": "@extern twice(u32) u32. @def n(u32) output. n(twice(4)).",
    "good.ts": "export const twice = (n: number): number => n * 2;",
    "good.cjs": "module.exports = { twice: (n) => n * 2 };",
    "bad.mjs": 'export function twice() { throw new Error("no luck"); }',
  });
  assert.equal(phyllo("run a.eclair --externs good.ts"), succeeded("n(8).\n"));
  assert.equal(phyllo("run a.eclair --externs good.cjs"), succeeded("n(8).\n"));
  const failed = phyllo("run a.eclair --externs bad.mjs");
  assert.is(failed.status, 2);
  assert.match(failed.stderr, /^error: .*extern `twice` failed: no luck\n$/);
  const missing = phyllo("run a.eclair");
  assert.is(missing.status, 1);
  assert.match(missing.stderr, /twice.*--externs/);
});

test("running out of memory names the relation that grew", () => {
  const { status, stderr } = workspace().phyllo("run - --max-memory 200M", {
    input: "@def n(u32) output. n(0). n(x + 1) :- n(x), x < 4000000000.",
  });
  assert.is(status, 2);
  assert.match(stderr, /^error: .*memory.*`n`/m);
});

test("a warm cache loads no compiler and repeats the warnings; a bad one only costs time", () => {
  const spy =
    'process.on("exit", () => console.error(Object.keys(require.cache).filter((path) => /typescript|esbuild/.test(path)).length > 0));';
  const { phyllo, cache, path, write } = workspace({
    "a.eclair": "@def n(u32) output. n(1). n(2) :- n(x).",
    "spy.cjs": spy,
  });
  const run = (env = {}) => {
    const { stdout, stderr } = phyllo("run a.eclair", {
      env: { NODE_OPTIONS: `--require ${path("spy.cjs")}`, ...env },
    });
    return {
      stdout,
      warned: stderr.includes("singleton-variable"),
      compiled: stderr.endsWith("true\n"),
    };
  };
  const expected = { stdout: "n(1).\nn(2).\n", warned: true, compiled: true };
  assert.equal(run(), expected);
  assert.equal(run(), { ...expected, compiled: false });
  for (const entry of readdirSync(cache)) writeFileSync(join(cache, entry), "damaged");
  assert.equal(run(), expected);
  assert.equal(run({ PHYLLO_CACHE_DIR: path("a.eclair/cache") }), expected);
  write("a.eclair", "@def n(u32) output. n(3).");
  assert.is(run().stdout, "n(3).\n");
});

test("--profile gives each rule's line, rows and order", () => {
  const { stdout, stderr } = workspace(FILES).phyllo("run reach.eclair -F facts --profile");
  assert.is(stdout, PATHS);
  assert.match(
    stderr,
    / 2 +1 {2}reach.eclair:5 {2}path\(x, z\) :- .*\n +order: path\(x, y\), edge\(y, z\)/,
  );
});

test("a reader that leaves early ends the run quietly", () => {
  const { folder, cache, read } = workspace({
    "a.eclair": "@def n(u32) output. n(0). n(x + 1) :- n(x), x < 300000.",
  });
  const env = { ...process.env, PHYLLO_CACHE_DIR: cache, NODE: process.execPath, CLI };
  const first = execSync('("$NODE" "$CLI" run a.eclair 2> log; echo $? >> log) | head -1', {
    cwd: folder,
    env,
    encoding: "utf8",
  });
  assert.equal([first, read("log")], ["n(0).\n", "0\n"]);
});

test.run();
