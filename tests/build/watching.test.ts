import * as esbuild from "esbuild";
import { spawn } from "node:child_process";
import { win32 } from "node:path";
import { promisify } from "node:util";
import esbuildPlugin from "phyllo/esbuild";
import rollupPlugin from "phyllo/rollup";
import vitePlugin from "phyllo/vite";
import webpackPlugin from "phyllo/webpack";
import * as rollup from "rollup";
import { test } from "uvu";
import * as assert from "uvu/assert";
import * as vite from "vite";
import webpack from "webpack";
import { isSearched } from "../../src/cli/compile/watcher.js";
import { IMPORTER, PATHS, REACH } from "../support/programs.js";
import { until, workspace } from "../support/workspace.js";

const APP = `import { run } from "./rules/reach.eclair";
console.log(run({ edge: [[1, 2], [2, 3]] }).path.size);`;

function followRollup(watcher, report) {
  watcher.on("event", ({ code, error }) => {
    if (code === "ERROR" || code === "BUNDLE_END") report(error?.message ?? "built");
  });
  return () => watcher.close();
}

/** Each watches app.mjs, reports "built" or the error after each build, and gives a way to stop. */
const WATCHERS = {
  async esbuild({ path }, report) {
    const setup = (build) => build.onEnd(({ errors }) => report(errors[0]?.text ?? "built"));
    const context = await esbuild.context({
      entryPoints: [path("app.mjs")],
      outfile: path("out/app.mjs"),
      bundle: true,
      logLevel: "silent",
      plugins: [esbuildPlugin(), { name: "report", setup }],
    });
    await context.watch();
    return () => context.dispose();
  },

  rollup({ path }, report) {
    const output = { file: path("out/app.mjs") };
    return followRollup(
      rollup.watch({ input: path("app.mjs"), output, plugins: [rollupPlugin()] }),
      report,
    );
  },

  async vite({ folder }, report) {
    const lib = { entry: "app.mjs", formats: ["es"], fileName: () => "app.mjs" };
    const build = { lib, outDir: "out", watch: {} };
    return followRollup(
      await vite.build({ root: folder, logLevel: "silent", plugins: [vitePlugin()], build }),
      report,
    );
  },

  webpack({ folder, path }, report) {
    const watching = webpack({
      mode: "development",
      context: folder,
      entry: "./app.mjs",
      output: { path: path("out"), filename: "app.mjs" },
      plugins: [webpackPlugin()],
    }).watch({}, (_, stats) => report(stats.compilation.errors[0]?.message ?? "built"));
    return promisify((done) => watching.close(done));
  },
};

for (const [name, watch] of Object.entries(WATCHERS)) {
  test(`${name} builds again when an import is repaired, breaks or changes`, async () => {
    const project = workspace({
      "app.mjs": APP,
      "rules/reach.eclair": IMPORTER,
      "common/notes.txt": "",
    });
    let outcome = "";
    const stop = await watch(project, (latest) => (outcome = latest));
    // Nothing tells when a watcher is ready, so a save is repeated until it has been seen.
    const save = async (text, expected) => {
      const saving = setInterval(() => project.write("common/paths.eclair", text), 500);
      await until(() => outcome.includes(expected)).finally(() => clearInterval(saving));
    };
    try {
      await until(() => outcome.includes("unresolved-import"));
      await save(PATHS, "built");
      await save(PATHS.replace("edge(y, z)", "egde(y, z)"), "unknown-relation");
      await save(`${PATHS}path(9, 9).`, "built");
    } finally {
      await stop();
    }
    assert.is(project.node("out/app.mjs").stdout, "4\n");
  });
}

test("node --watch starts again when an import is created, breaks or changes", async () => {
  const { folder, cache, link, write } = workspace({
    "app.mjs": APP,
    "rules/reach.eclair": IMPORTER,
    "common/notes.txt": "",
  });
  link("phyllo");
  const node = spawn(process.execPath, ["--watch", "--import", "phyllo/register", "app.mjs"], {
    cwd: folder,
    env: { ...process.env, PHYLLO_CACHE_DIR: cache },
  });
  let output = "";
  for (const stream of [node.stdout, node.stderr]) stream.on("data", (text) => (output += text));
  const outcomeIs = (expected) => until(() => expected.test(output));
  const save = (text, expected) => {
    output = "";
    write("common/paths.eclair", text);
    return outcomeIs(expected);
  };
  try {
    await outcomeIs(/unresolved-import[^]*Failed running/);
    await save(PATHS, /3\n[^]*Completed running/);
    await save(PATHS.replace("edge(y, z)", "egde(y, z)"), /unknown-relation[^]*Failed running/);
    await save(`${PATHS}path(9, 9).`, /4\n[^]*Completed running/);
  } finally {
    node.kill();
  }
});

test("--watch follows Prettier settings that are modules, or new, above the output", async () => {
  const { start, read, write } = workspace({
    "rules/a.eclair": REACH,
    "app/prettier.config.mjs": "export default { semi: false };",
  });
  const watcher = start("compile rules --out-dir app/src/generated --watch");
  const outputHas = (text) => until(() => read("app/src/generated/a.ts").includes(text));
  try {
    await until(() => watcher.errors().includes("watching for changes"));
    await outputHas('"\nimport');
    write("app/prettier.config.mjs", "export default { useTabs: true };");
    await outputHas("\n\treturn");
    write("app/src/.prettierrc", '{ "tabWidth": 7 }');
    await outputHas("\n       return");
  } finally {
    watcher.stop();
  }
});

test("a folder on another drive is not taken for part of a watched tree", () => {
  const folders = ["C:\\rules\\deep", "C:\\other", "D:\\rules\\deep", "\\\\host\\share\\a"];
  assert.equal(
    folders.map((folder) => isSearched(folder, "C:\\rules", win32)),
    [true, false, false, false],
  );
});

test.run();
