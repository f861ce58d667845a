import * as esbuild from "esbuild";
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
import { IMPORTER, PATHS } from "../support/programs.js";
import { until, workspace } from "../support/workspace.js";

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
      "app.mjs": `import { run } from "./rules/reach.eclair";
        console.log(run({ edge: [[1, 2], [2, 3]] }).path.size);`,
      "rules/reach.eclair": IMPORTER,
      "common/notes.txt": "",
    });
    // Rolldown, on which Vite builds, cannot watch a path that does not exist.
    if (name === "vite") project.write("common/paths.eclair", '@import "./none.eclair".');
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

test.run();
