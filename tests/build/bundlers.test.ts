import * as esbuild from "esbuild";
import { rejects } from "node:assert/strict";
import { promisify } from "node:util";
import esbuildPlugin from "phyllo/esbuild";
import rollupPlugin from "phyllo/rollup";
import vitePlugin from "phyllo/vite";
import webpackPlugin from "phyllo/webpack";
import { rollup } from "rollup";
import { test } from "uvu";
import * as assert from "uvu/assert";
import * as vite from "vite";
import webpack from "webpack";
import { IMPORTER, liveApp, PATHS, PRICES, REACH, throwingApp } from "../support/programs.js";
import { workspace } from "../support/workspace.js";

/** A failed build rejects with a place that has this form, whatever the bundler's own is. */
const failure = (message, file, line, column) =>
  Object.assign(new Error(message), { file, line, column });

/** Each builds app.mjs into out/app.mjs with a source map, and gives the warnings. */
const BUNDLERS = {
  async esbuild({ path }, options) {
    const { warnings } = await esbuild
      .build({
        entryPoints: [path("app.mjs")],
        outfile: path("out/app.mjs"),
        bundle: true,
        format: "esm",
        sourcemap: true,
        logLevel: "silent",
        plugins: [esbuildPlugin(options)],
      })
      .catch(({ errors: [{ text, location }] }) => {
        throw failure(
          `${text}\n${location.lineText}`,
          location.file,
          location.line,
          location.column,
        );
      });
    return warnings.map(({ text }) => text);
  },

  async rollup({ path }, options) {
    const warnings = [];
    const build = await rollup({
      input: path("app.mjs"),
      plugins: [rollupPlugin(options)],
      onwarn: ({ message }) => warnings.push(message),
    }).catch(({ message, frame, loc }) => {
      throw failure(`${message}\n${frame}`, loc.file, loc.line, loc.column);
    });
    await build.write({ file: path("out/app.mjs"), sourcemap: true });
    return warnings;
  },

  async vite({ folder }, options) {
    const warnings = [];
    await vite
      .build({
        root: folder,
        logLevel: "silent",
        plugins: [vitePlugin(options)],
        build: {
          lib: { entry: "app.mjs", formats: ["es"], fileName: () => "app.mjs" },
          outDir: "out",
          sourcemap: true,
          minify: false,
          rolldownOptions: { onwarn: ({ message }) => warnings.push(message) },
        },
      })
      .catch(({ errors: [{ message, frame, loc }] }) => {
        throw failure(`${message}\n${frame}`, loc.file, loc.line, loc.column);
      });
    return warnings;
  },

  async webpack({ folder, path }, options) {
    const stats = await promisify(webpack)({
      mode: "production",
      context: folder,
      entry: "./app.mjs",
      output: { path: path("out"), filename: "app.mjs" },
      optimization: { minimize: false },
      devtool: "source-map",
      plugins: [webpackPlugin(options)],
    });
    const { errors, warnings } = stats.toJson();
    assert.ok(errors.length <= 1, stats.toString());
    for (const { message, moduleName, loc } of errors)
      throw failure(message, moduleName, ...loc.split(":").map(Number));
    return warnings.map(({ message }) => message);
  },
};

const APP = `import { run } from "./rules/reach.eclair";
console.log(run({ edge: [[1, 2], [2, 3]] }).path.size);`;
const BROKEN = REACH.replace("edge(y, z)", "egde(y, z)");
const WARNED = `${REACH}path(x, x) :- edge(x, unused), x = 0.`;

for (const [name, build] of Object.entries(BUNDLERS)) {
  test(`${name} bundles a program with only the runtime it uses, and writes its types`, async () => {
    const project = workspace({ "app.mjs": APP, "rules/reach.eclair": WARNED });
    project.link("phyllo");
    assert.match((await build(project)).join("\n"), "singleton-variable");
    assert.equal(project.node("out/app.mjs"), { status: 0, stdout: "3\n", stderr: "" });
    assert.not.match(project.read("out/app.mjs"), /\bimport .* from|bindExterns|internStaged/);
    assert.is(project.phyllo("compile rules --emit dts --check").status, 0);
  });

  test(`${name} bundles Eyelog and Eclexia too`, async () => {
    const project = workspace({
      "app.mjs": `import { createProgram } from "./likes.pl"; import { double } from "./sums.ecl";
        console.log(createProgram().triples()[0][2].name, String(double(21n)));`,
      "likes.pl": "triple(ann, likes, X) :- member(X, [tea]).",
      "sums.ecl": "pub fn double(n: Int) -> Int { n * 2 }",
    });
    project.link("phyllo");
    assert.equal(await build(project), []);
    assert.equal(project.node("out/app.mjs"), { status: 0, stdout: "tea 42\n", stderr: "" });
  });

  test(`${name} traces a throwing extern to its rule, in a project without the package`, async () => {
    const project = workspace({
      "app.mjs": throwingApp("./prices.eclair"),
      "prices.eclair": PRICES,
    });
    await build(project, { declarations: false });
    assert.match(project.node("--enable-source-maps out/app.mjs").stderr, /prices\.eclair:7:3/);
    assert.equal(project.list(), ["app.mjs", "out", "prices.eclair"]);
  });

  test(`${name} takes incremental and explain, and the types show them`, async () => {
    const project = workspace({ "app.mjs": liveApp("./reach.eclair"), "reach.eclair": REACH });
    await build(project, { incremental: true, explain: true });
    assert.is(project.node("out/app.mjs").stdout, "+1,2 rule\n");
    assert.match(
      project.read("reach.d.eclair.ts"),
      /Subscribable<PathRow>[^]*Explainable<PathRow>/,
    );
  });

  test(`${name} reports an error at its place in the source`, () =>
    rejects(build(workspace({ "app.mjs": APP, "rules/reach.eclair": BROKEN })), {
      message: /unknown-relation[^]*egde\(y, z\)/,
      file: /rules.reach\.eclair$/,
      line: 5,
      column: 26,
    }));
}

const AS_TEXT = {
  "?raw": ['"./reach.eclair?raw"', ["esbuild", "vite", "webpack"]],
  'with { type: "text" }': ['"./reach.eclair" with { type: "text" }', ["esbuild", "webpack"]],
};

for (const [form, [specifier, bundlers]] of Object.entries(AS_TEXT)) {
  for (const name of bundlers) {
    test(`${name} gives a program's text for ${form}, beside its module`, async () => {
      const project = workspace({
        "app.mjs": `import text from ${specifier}; import { run } from "./reach.eclair";
          process.stdout.write(typeof run + text);`,
        "reach.eclair": REACH,
      });
      await BUNDLERS[name](project);
      assert.is(project.node("out/app.mjs").stdout, `function${REACH}`);
    });
  }
}

test("webpack copies a program as it is for new URL(...)", async () => {
  const project = workspace({
    "app.mjs": 'console.log(new URL("./reach.eclair", import.meta.url));',
    "reach.eclair": BROKEN,
  });
  await BUNDLERS.webpack(project);
  const copy = project.list("out").find((name) => name.endsWith(".eclair"));
  assert.is(project.read(`out/${copy}`), BROKEN);
});

test("Rollup leaves an import with a type to another plugin", async () => {
  const { path } = workspace({
    "app.mjs": 'export { default } from "./reach.eclair" with { type: "text" };',
    "reach.eclair": REACH,
  });
  const text = { name: "text", load: (id) => (/eclair$/.test(id) ? "export default 42" : null) };
  const build = await rollup({ input: path("app.mjs"), plugins: [rollupPlugin(), text] });
  assert.match((await build.generate({})).output[0].code, "= 42");
});

test("a declaration file that someone wrote is kept, with a warning", async () => {
  const project = workspace({
    "app.mjs": APP,
    "rules/reach.eclair": REACH,
    "rules/reach.d.eclair.ts": "// mine",
  });
  assert.match((await BUNDLERS.esbuild(project))[0], "was not generated by Phyllo");
  assert.is(project.read("rules/reach.d.eclair.ts"), "// mine");
});

test("Node imports a program, follows edits, and shows errors without the compiler's stack", () => {
  const { node, link, write } = workspace({
    "app.mjs": APP,
    "rules/reach.eclair": WARNED,
    "throws.mjs": throwingApp("./prices.eclair"),
    "prices.eclair": PRICES,
  });
  link("phyllo");
  const start = (app) => node(["--import", "phyllo/register", app]);
  for (const { stdout, stderr } of [start("app.mjs"), start("app.mjs")])
    assert.equal([stdout, stderr.split(":")[0]], ["3\n", "warning[singleton-variable]"]);
  assert.match(start("throws.mjs").stderr, /prices\.eclair:7:3/);

  write("rules/reach.eclair", BROKEN);
  const { status, stderr } = start("app.mjs");
  assert.is(status, 1);
  assert.match(stderr, /error\[unknown-relation\][^]*reach\.eclair:5:27/);
  assert.not.match(stderr, /\n +at /);
});

test("Node follows a program's imports, and takes options from the environment", () => {
  const { node, link, write } = workspace({
    "app.mjs": APP,
    "live.mjs": liveApp("./rules/reach.eclair"),
    "rules/reach.eclair": IMPORTER,
    "common/paths.eclair": PATHS,
  });
  link("phyllo");
  const start = (app, env) => node(["--import", "phyllo/register", app], { env }).stdout;
  assert.is(start("app.mjs"), "3\n");
  assert.is(start("live.mjs", { PHYLLO_INCREMENTAL: "1", PHYLLO_EXPLAIN: "1" }), "+1,2 rule\n");
  write("common/paths.eclair", `${PATHS}path(9, 9).`);
  assert.is(start("app.mjs"), "4\n");
});

test("a CommonJS configuration can call what it requires, or its default", () => {
  const project = workspace({
    "config.cjs": `for (const name of ${JSON.stringify(Object.keys(BUNDLERS))}) {
      const phyllo = require("phyllo/" + name);
      console.log(typeof phyllo(), phyllo.default === phyllo);
    }`,
  });
  project.link("phyllo");
  assert.is(project.node("config.cjs").stdout, "object true\n".repeat(4));
});

test.run();
