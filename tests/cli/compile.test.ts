import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { workspace } from "../support/workspace.js";

const DOUBLE = "@def n(u32) input. @def double(u32) output. double(x * 2) :- n(x).";
const doubled = ({ run }) => Array.from(run({ n: [[4]] }).double, ([value]) => value);

test("compile writes beside the source, to a folder, or to standard output, all alike", () => {
  const { phyllo, read, folder } = workspace({ "rules/a.eclair": DOUBLE });
  assert.is(phyllo("compile rules/a.eclair").status, 0);
  assert.is(phyllo(["compile", `${folder}/rules/a.eclair`, "--out-dir", "out"]).status, 0);
  assert.is(read("out/a.ts"), read("rules/a.ts"));
  assert.is(phyllo("compile rules/a.eclair -o -").stdout, read("rules/a.ts"));
  assert.match(read("out/a.ts"), "/** double(x * 2) :- n(x). */");
});

test("--emit js gives a module that runs against --runtime", async () => {
  const { phyllo, path } = workspace({ "a.eclair": DOUBLE });
  phyllo([
    "compile",
    "a.eclair",
    "--emit",
    "js",
    "-o",
    "a.mjs",
    "--runtime",
    pathToFileURL("runtime/dist").href,
  ]);
  assert.equal(doubled(await import(pathToFileURL(path("a.mjs")).href)), [8]);
});

test("--emit plan and --emit souffle print", () => {
  const { phyllo } = workspace({
    "a.eclair": DOUBLE,
    "b.eclair": "@extern f(u32) u32. @def n(u32) output. n(f(1)).",
  });
  assert.match(
    phyllo("compile a.eclair --emit plan").stdout,
    /scan n\(x\)\n +derive double\(x \* 2\)/,
  );
  assert.match(phyllo("compile a.eclair --emit souffle").stdout, "double((x * 2u)) :- n(x).");
  assert.match(
    phyllo("compile b.eclair --emit souffle").stderr,
    "error[untranslatable]: an extern",
  );
});

test("an error leaves the last output, and a source is never overwritten", () => {
  const { phyllo, read, write, list } = workspace({ "a.eclair": DOUBLE, "a.dl": DOUBLE });
  assert.match(phyllo("compile a.eclair a.dl").stderr, "both be written to a.ts");
  assert.match(phyllo("compile a.eclair -o a.eclair").stderr, "would overwrite its source");
  phyllo("compile a.eclair");
  const good = read("a.ts");
  write("a.eclair", "oops");
  assert.equal(
    [phyllo("compile a.eclair").status, read("a.ts"), list()],
    [1, good, ["a.dl", "a.eclair", "a.ts"]],
  );
});

test("bundles need nothing else, in each format", async () => {
  const { phyllo, path, read } = workspace({ "my-rules.eclair": DOUBLE });
  phyllo("bundle my-rules.eclair -o a.mjs --sourcemap");
  phyllo("bundle my-rules.eclair -o a.cjs --format cjs");
  phyllo("bundle my-rules.eclair -o a.js --format iife --minify");
  assert.equal(doubled(await import(pathToFileURL(path("a.mjs")).href)), [8]);
  assert.equal(doubled(createRequire(import.meta.url)(path("a.cjs"))), [8]);
  assert.equal(
    doubled(
      runInNewContext(
        `${read("a.js")}; myRules`,
        {},
        { contextCodeGeneration: { strings: false } },
      ),
    ),
    [8],
  );
  assert.not.match(read("a.mjs") + read("a.mjs.map"), process.cwd());
});

test("check reports each file, as text or JSON, and --strict fails on warnings", () => {
  const { phyllo } = workspace({
    "good.eclair": DOUBLE,
    "quiet.eclair": "@def n(u32) input.",
    "bad.txt": "n(1).",
  });
  assert.equal(phyllo("check good.eclair --json"), { status: 0, stdout: "[]\n", stderr: "" });
  assert.equal(
    [phyllo("check good.eclair quiet.eclair").status, phyllo("check quiet.eclair --strict").status],
    [0, 1],
  );
  const { status, stdout } = phyllo("check bad.txt --lang eclair --json");
  const { code, severity, file, line, column } = JSON.parse(stdout)[0];
  assert.equal(
    [status, code, severity, file, line, column],
    [1, "unknown-relation", "error", "bad.txt", 1, 1],
  );
});

test("sources may be UTF-16, and other encodings are refused at their line", () => {
  const { phyllo } = workspace({
    "a.eclair": Buffer.from(`\uFEFF${DOUBLE}`, "utf16le"),
    "b.eclair": Buffer.from("\n// é", "latin1"),
  });
  assert.is(phyllo("check a.eclair --strict").status, 0);
  assert.match(phyllo("check b.eclair").stderr, "b.eclair:2: this is not UTF-8");
});

test("the name of the output cannot lead to a module that does not load, or to a lost program", () => {
  const rules = "@def a(u32) output. a(1).";
  const { phyllo, node, read, link } = workspace({
    "a.eclair": '@import "./b.eclair".',
    "b.eclair": rules,
  });
  link("phyllo");
  assert.is(phyllo("compile a.eclair -o a.mjs").status, 0);
  assert.is(node("a.mjs").status, 0);
  assert.is(phyllo("compile a.eclair -o a.cjs").status, 0);
  assert.is(node("a.cjs").status, 0);
  for (const command of ["compile", "bundle"])
    assert.is(phyllo(`${command} a.eclair -o b.eclair`).status, 1);
  assert.is(read("b.eclair"), rules);
});

test.run();
