import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { evaluateBundle } from "../../src/build/evaluate.js";
import { compile } from "../../src/index.js";
import { FIXTURE_PROGRAMS } from "../support/fixtures.js";
import { generate, load } from "../support/modules.js";
import { PRICES, REACH } from "../support/programs.js";
import { workspace } from "../support/workspace.js";

/** Makes Node choose from a package's exports as Jest does. */
const WITHOUT_REQUIRE_ESM = "--no-experimental-require-module";
const SIZE = 'console.log(require("./a.js").run({ edge: [[1, 2], [2, 3]] }).path.size);';

function project(manifest, files) {
  const made = workspace({ "package.json": JSON.stringify(manifest), "a.eclair": REACH, ...files });
  made.link("phyllo");
  return made;
}

test("--emit js writes CommonJS in a package of that type", () => {
  const { phyllo, node } = project({ type: "commonjs" }, { "app.js": SIZE });
  assert.equal(phyllo("compile a.eclair --emit js"), { status: 0, stdout: "", stderr: "" });
  assert.is(node([WITHOUT_REQUIRE_ESM, "app.js"]).stdout, "3\n");
});

test("in a package without a type, ESM comes with a warning until --format settles it", () => {
  const { phyllo, read } = project({}, { "b.eclair": REACH });
  for (const command of ["compile . --emit js", "bundle a.eclair -o a.js"]) {
    assert.match(phyllo(command).stderr, /^warning: .*--format cjs or --format esm\n$/);
    assert.match(read("a.js"), /^export /m);
    assert.is(phyllo(`${command} --format cjs`).stderr, "");
    assert.not.match(read("a.js"), /^export /m);
  }
});

test("a format that the output's name rules out is refused", () => {
  const { phyllo, list } = workspace({ "a.eclair": REACH });
  assert.match(phyllo("bundle a.eclair -o a.cjs --format esm").stderr, "loads a.cjs as CommonJS");
  assert.match(phyllo("compile a.eclair -o a.mjs --format cjs").stderr, "as an ES module");
  assert.match(phyllo("compile a.eclair -o a.ts --format cjs").stderr, "is for JavaScript");
  assert.equal(list(), ["a.eclair"]);
});

test("each snapshot program has the same exports in CommonJS", async () => {
  assert.ok(FIXTURE_PROGRAMS.length > 20);
  const kinds = (module) =>
    Object.entries(module).map(([name, value]) => `${name} ${typeof value}`);
  for (const file of FIXTURE_PROGRAMS) {
    const code = await generate({ file }, { emit: "js", moduleFormat: "cjs" });
    assert.equal(
      kinds(evaluateBundle(code, file)).sort(),
      kinds(await load({ file })).sort(),
      file,
    );
  }
});

test("a CommonJS module's source map leads to the rule", () => {
  const { phyllo, node } = project(
    {},
    {
      "prices.eclair": PRICES,
      "app.js": `require("./prices.cjs").run({ item: [[1]] }, { externs: { cost() { throw new Error("no"); } } });`,
    },
  );
  phyllo("compile prices.eclair -o prices.cjs --sourcemap");
  assert.match(node("--enable-source-maps app.js").stderr, /prices\.eclair:7:3/);
});

test("the error classes are the same by import, by require and in a bundle", () => {
  const { phyllo, node } = project(
    {},
    {
      "app.mjs": `import { createRequire } from "node:module"; import * as imported from "phyllo/runtime";
      import { run } from "./a.mjs";
      const required = createRequire(import.meta.url)("phyllo/runtime");
      const names = Object.keys(imported).filter((name) => name.endsWith("Error"));
      try { run({ edge: [[1, "x"]] }); } catch (error) {
        console.log(names.length > 4, names.every((name) => imported[name] === required[name]),
          error instanceof required.ValueError, error instanceof required.BudgetError);
      }`,
    },
  );
  phyllo("bundle a.eclair -o a.mjs --minify");
  for (const flags of [[], [WITHOUT_REQUIRE_ESM]])
    assert.is(node([...flags, "app.mjs"]).stdout, "true true true false\n");
});

test("where require cannot load the compiler, stand-ins give the same results and errors", async () => {
  const standIns = createRequire(import.meta.url)("../../dist/index.cjs");
  const broken = REACH.replace("edge(y, z)", "egde(y, z)");
  const expected = JSON.parse(JSON.stringify(await compile(broken)));
  const { diagnostics } = await standIns.compile(broken, undefined);
  assert.equal(diagnostics, expected.diagnostics);
  assert.match(standIns.renderDiagnostic(diagnostics[0]), /^error\[unknown-relation\]/);
  const error = await standIns.check({ file: "absent.eclair" }).catch((thrown) => thrown);
  assert.instance(error, standIns.InputError);
});

test("--runtime takes a Windows path for a path", async () => {
  for (const runtime of ["C:/phyllo/runtime/dist", "C:\\phyllo\\runtime\\dist\\"])
    assert.match(
      await generate(REACH, { runtime }),
      /"C:\/phyllo\/runtime\/dist\/eclair\/v\d\.js"/,
    );
});

test("a module and its source map are the same from a checkout with CRLF", async () => {
  for (const file of FIXTURE_PROGRAMS) {
    const text = readFileSync(file, "utf8");
    const from = (text) => compile({ file, text }, { sourcemap: true, format: false });
    const [unix, windows] = [await from(text), await from(text.replace(/\r?\n/g, "\r\n"))];
    assert.equal([windows.code, windows.map], [unix.code, unix.map], file);
  }
});

test.run();
