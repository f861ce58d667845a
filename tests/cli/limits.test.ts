import { spawnSync } from "node:child_process";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, workspace } from "../support/workspace.js";

/** Without its bound, the rule would be stopped as endless before it had filled the memory. */
const RULE = "n(x + 1) :- n(x), x < 4000000000.";
const RUNAWAY = `@def n(u32) output.\nn(0).\n${RULE}\n`;

for (const mode of ["", " --incremental"]) {
  for (const [flag, message] of [
    ["--timeout 50ms", `The budget of 50 milliseconds ran out in rule ${RULE}`],
    ["--max-rows 1e4", `The budget of 10000 rows ran out in rule ${RULE}`],
    ["--max-memory 200M", "Out of memory while `n` was growing"],
  ]) {
    test(`${flag}${mode} stops a runaway rule, and nothing is written`, () => {
      const space = workspace({ "n.eclair": RUNAWAY });
      const { status, stdout, stderr } = space.phyllo(`run n.eclair -D out ${flag}${mode}`);
      assert.equal([status, stdout, space.list()], [2, "", ["n.eclair"]]);
      assert.match(stderr, `error: ${message}\n`);
      assert.match(stderr, new RegExp(`hint: .*${flag.split(" ")[0]}`));
    });
  }
}

test("--max-memory stops relations that each fit it, and outgrow it together", () => {
  const names = [..."abcdefgh"];
  const text = names.map(
    (name, i) => `@def ${name}(u32) output. ${name}(0). ${name}(x + 1) :- ${names.at(i - 1)}(x).`,
  );
  const { status, stderr } = workspace({ "n.eclair": text.join("\n") }).phyllo(
    "run n.eclair --max-memory 200M",
  );
  assert.is(status, 2);
  assert.match(stderr, /Out of memory while `[a-h]` was growing/);
});

test("--max-memory stops strings that an extern keeps doubling", () => {
  const { status, stderr } = workspace({
    "n.eclair": '@extern twice(string) string. @def n(string) output. n("a"). n(twice(s)) :- n(s).',
    "twice.js": "export const twice = (text) => text + text;",
  }).phyllo("run n.eclair --externs twice.js --max-memory 200M");
  assert.is(status, 2);
  assert.match(stderr, /Out of memory while (the string table|`n`) was growing/);
});

test("--max-memory counts compiling", () => {
  const facts = Array.from({ length: 400_000 }, (_, i) => `e(${i}).`).join("\n");
  const { status, stderr } = workspace({ "e.eclair": `@def e(u32) output. ${facts}` }).phyllo(
    "run e.eclair --max-memory 120M",
  );
  assert.is(status, 2);
  assert.match(stderr, /^error: Out of memory while compiling the program\nhint: .*--max-memory/);
});

test("externs can outlast neither --timeout nor the run", () => {
  const { phyllo } = workspace({
    "p.eclair": "@extern f(u32) u32. @def o(u32) output. o(f(1)).",
    "spin.mjs": "export const f = () => { for (;;); };",
    "timer.mjs": "setInterval(() => {}, 100); export const f = (x) => x;",
  });
  const { status, stderr } = phyllo("run p.eclair --externs spin.mjs --timeout 50ms");
  assert.is(status, 2);
  assert.match(stderr, "50 milliseconds ran out in extern `f`\nhint: --timeout");
  assert.equal(phyllo("run p.eclair --externs timer.mjs"), {
    status: 0,
    stdout: "o(1).\n",
    stderr: "",
  });
});

test("a run within its limits is not stopped", () => {
  const space = workspace({ "n.eclair": RUNAWAY.replace("4000000000", "99") });
  assert.is(space.phyllo("run n.eclair --count --max-rows 100 --timeout 5m").stdout, "n\t100\n");
});

for (const flag of ["--timeout soon", "--timeout 0", "--max-rows 1.5", "--max-memory lots"]) {
  test(`refuses ${flag}`, () => {
    const { status, stderr } = workspace({ "n.eclair": RUNAWAY }).phyllo(`run n.eclair ${flag}`);
    assert.is(status, 1);
    assert.match(stderr, "is invalid. Give a");
  });
}

// util-linux's `script` gives a command a terminal.
if (spawnSync("script", ["--version"], { encoding: "utf8" }).stdout?.includes("util-linux")) {
  test("a long run shows its progress on a terminal, and erases it", () => {
    const space = workspace({
      "slow.eclair":
        "@extern wait(u32) u32. @def n(u32) output. n(0). n(wait(x)) :- n(x), x < 30000.",
      "externs.mjs":
        "export const wait = (x) => (x % 1000 || Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30), x + 1);",
    });
    const command = '"$NODE" "$CLI" run slow.eclair --externs externs.mjs --count';
    const { stdout } = spawnSync("script", ["-qec", command, "/dev/null"], {
      cwd: space.folder,
      encoding: "utf8",
      env: {
        ...process.env,
        NODE: process.execPath,
        CLI,
        TERM: "xterm",
        PHYLLO_CACHE_DIR: space.cache,
      },
    });
    assert.match(stdout, /round \d+, [\d,]+ rows: n/);
    assert.ok(stdout.endsWith("\r\x1b[K\x1b[?7l\x1b[?7hn\t30001\r\n"));
    assert.is(space.phyllo("run slow.eclair --externs externs.mjs --count").stderr, "");
  });
}

for (const [file, flags, takers] of [
  ["a.eclair", "--max-steps 0", "Eyelog"],
  ["a.pl", "--no-header", "Eclair"],
  ["a.ecl", "--header", "Eclair"],
  ["a.ecl", "--max-depth 9", "Eyelog"],
]) {
  test(`${flags} is refused for ${file}, where it would do nothing`, () => {
    const { status, stderr } = workspace({ [file]: "" }).phyllo(`run ${file} ${flags}`);
    assert.is(status, 1);
    assert.match(stderr, `${flags.split(" ")[0]} is for ${takers}, and`);
  });
}

test.run();
