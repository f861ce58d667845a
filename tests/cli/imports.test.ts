import { rmSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { IMPORTER, PATHS, REACH } from "../support/programs.js";
import { until, workspace } from "../support/workspace.js";

const FILES = { "rules/reach.eclair": `${IMPORTER}edge(1, 2).`, "common/paths.eclair": PATHS };

test("a cached run sees that an import has changed or gone", () => {
  const { phyllo, write, path } = workspace(FILES);
  const run = () => phyllo("run rules/reach.eclair");
  assert.is(run().stdout, "path(1, 2).\n");
  write("common/paths.eclair", `${PATHS}path(9, 9).`);
  assert.is(run().stdout, "path(1, 2).\npath(9, 9).\n");
  rmSync(path("common/paths.eclair"));
  assert.match(run().stderr, "error[unresolved-import]");
});

test("--watch follows an import outside its folder, even before that exists", async () => {
  const { start, read, write } = workspace({ "rules/reach.eclair": IMPORTER });
  const watcher = start("compile rules --watch");
  try {
    await until(() => /unresolved-import[^]*watching/.test(watcher.errors()));
    write("common/paths.eclair", PATHS);
    await until(() => /wrote.*\nwatching/.test(watcher.errors()));
    assert.not.match(read("rules/reach.ts"), "x != z");
    write("common/paths.eclair", PATHS.replace("edge(y, z)", "edge(y, z), x != z"));
    await until(() => read("rules/reach.ts").includes("x != z"));
  } finally {
    watcher.stop();
  }
});

test("in a folder, an imported file gets a module only if it is a program by itself", () => {
  const { phyllo, list } = workspace({
    ...FILES,
    "common/types.eclair": "@def node(u32) input.",
    "common/whole.eclair": REACH,
    "rules/user.eclair": '@import "../common/whole.eclair". @import "../common/types.eclair".',
  });
  assert.equal(phyllo("compile . --out-dir out"), { status: 0, stdout: "", stderr: "" });
  assert.equal([list("out/common"), list("out/rules")], [["whole.ts"], ["reach.ts", "user.ts"]]);
  assert.is(phyllo("check --strict .").status, 0);
  assert.is(phyllo("check . common/paths.eclair").status, 1);
});

test("an error in files that import each other is reported once", () => {
  const { status, stdout } = workspace({
    "a.eclair": '@import "./b.eclair". @def a(u32) output.',
    "b.eclair": '@import "./a.eclair". a(x) :- missing(x).',
  }).phyllo("check . --json");
  assert.equal([status, JSON.parse(stdout).map(({ code }) => code)], [1, ["unknown-relation"]]);
});

test.run();
