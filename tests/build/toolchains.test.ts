// Runs the test runners and bundlers that people use, on an installed tarball.
import { rmSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { attempt, packBuilt, run } from "../support/installed.js";
import { IMPORTER, liveApp, PATHS, REACH } from "../support/programs.js";
import { workspace } from "../support/workspace.js";

const TOOLS = "jest@30 ts-jest@29 @types/jest@30 typescript@6 vitest@4 vite@8 webpack@5";

// Each case is a package inside this one, from which it gets the tools.
const root = workspace({ "package.json": '{ "private": true }' });
test.before(() => run(root, `npm install --save-dev ${TOOLS}`, packBuilt()));

function packageIn(name, manifest, files) {
  const write = (file, text) => root.write(`${name}/${file}`, text);
  const all = { "package.json": JSON.stringify({ name, ...manifest }), ...files };
  for (const [file, text] of Object.entries(all)) write(file, text);
  const read = (file) => root.read(`${name}/${file}`);
  return { folder: root.path(name), cache: root.cache, write, read };
}

const tool = (name) => root.path(`node_modules/.bin/${name}`);

function assertFails(project, command, pattern) {
  const { status, stdout, stderr } = attempt(project, command);
  assert.is(status, 1, stdout + stderr);
  assert.match(stdout + stderr, pattern);
}

const GENERATED_TEST = `import { ValueError } from "phyllo/runtime";
import { assertSnapshot, generatedCode } from "phyllo/testing";
import { createProgram as likes } from "./likes";
import { run } from "./reach";
import { double } from "./sums";

test("modules run", () => {
  expect(run({ edge: [[1, 2], [2, 3]] }).path.size).toBe(3);
  expect(() => run({ edge: [[1, -2]] })).toThrow(ValueError);
  expect(likes().triples()).toHaveLength(1);
  expect(double(21n)).toBe(42n);
});

test("the committed module is current", () => assertSnapshot({ file: "reach.eclair" }, "reach.ts"), 60_000);

test("the code is as before", async () => {
  expect(await generatedCode({ file: "reach.eclair" })).toMatchSnapshot();
}, 60_000);`;

const PROGRAMS = {
  "reach.eclair": REACH,
  "likes.pl": "triple(ann, likes, tea).",
  "sums.ecl": "pub fn double(n: Int) -> Int { n * 2 }",
};
const EDITED = REACH.replace("edge(y, z).", "edge(y, z), x != 9.");

test("Jest with ts-jest runs modules and snapshots in CommonJS, and -u updates them", () => {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "node16",
    types: ["jest"],
    isolatedModules: true,
  };
  const project = packageIn(
    "ts-jest",
    { jest: { preset: "ts-jest" } },
    {
      ...PROGRAMS,
      "tsconfig.json": JSON.stringify({ compilerOptions }),
      "rules.test.ts": GENERATED_TEST,
    },
  );
  const jest = `${tool("jest")} --cacheDirectory ${root.path("jest-cache")}`;
  run(project, `${tool("phyllo")} compile .`);
  run(project, `${tool("tsc")} --noEmit --skipLibCheck`);
  run(project, `${jest} -u`);
  project.write("reach.eclair", EDITED);
  assertFails(project, jest, /reach\.ts is stale[^]*toMatchSnapshot/);
  run(project, `${jest} -u -t before`);
  assert.match(project.read("__snapshots__/rules.test.ts.snap"), "x != 9");
});

test("Jest imports programs through the transform, and its cache follows their imports", () => {
  const transform = { "\\.eclair$": ["phyllo/jest", { explain: true }] };
  const project = packageIn(
    "jest",
    { jest: { transform } },
    {
      "rules/reach.eclair": IMPORTER,
      "common/paths.eclair": PATHS,
      "rules.test.js": `const { path } = require("./rules/reach.eclair").run({ edge: [[1, 2], [2, 3]] });
      test("paths", () => expect([path.size, path.explain(1, 2).kind]).toEqual([3, "rule"]));`,
    },
  );
  const jest = `${tool("jest")} --cacheDirectory ${root.path("jest-cache")}`;
  run(project, jest);
  project.write("common/paths.eclair", `${PATHS}path(9, 9).`);
  assertFails(project, jest, /\+ +4,/);
  project.write("common/paths.eclair", "path(1).");
  assertFails(project, jest, /paths\.eclair:1:1/);
});

test("Vitest imports programs, and -u updates a snapshot that is a module", () => {
  const project = packageIn(
    "vitest",
    { type: "module" },
    {
      "reach.eclair": REACH,
      "vite.config.js": 'import phyllo from "phyllo/vite"; export default { plugins: [phyllo()] };',
      "rules.test.js": `import { expect, test } from "vitest"; import { ValueError } from "phyllo/runtime";
      import { generatedCode } from "phyllo/testing"; import { run } from "./reach.eclair";
      test("runs", () => expect(() => run({ edge: [[1, -2]] })).toThrow(ValueError));
      test("is as before", async () => {
        await expect(await generatedCode({ file: "reach.eclair" })).toMatchFileSnapshot("reach.ts");
      }, 60_000);`,
    },
  );
  run(project, `${tool("vitest")} run -u`);
  project.write("reach.eclair", EDITED);
  assertFails(project, `${tool("vitest")} run`, /mismatched/);
  run(project, `${tool("vitest")} run -u`);
  run(project, `${tool("phyllo")} compile reach.eclair --check`);
});

test("Vite builds a worker that imports a program", () => {
  const project = packageIn(
    "worker",
    { type: "module" },
    {
      "reach.eclair": REACH,
      "vite.config.js": `import phyllo from "phyllo/vite"; export default {
      plugins: [phyllo({ incremental: true, explain: true })],
      worker: { rolldownOptions: { output: { entryFileNames: "worker.js" } } } };`,
      "index.html": '<script type="module" src="./main.js"></script>',
      "main.js": 'new Worker(new URL("./worker.js", import.meta.url), { type: "module" });',
      "worker.js": liveApp("./reach.eclair"),
    },
  );
  run(project, `${tool("vite")} build`);
  assert.is(run(project, "node dist/worker.js"), "+1,2 rule\n");
});

test("webpack's file cache is used, but not across options, imports or lost declarations", () => {
  const project = packageIn(
    "webpack",
    {},
    {
      "rules/reach.eclair": IMPORTER,
      "common/paths.eclair": PATHS,
      "app.mjs": `import { run } from "./rules/reach.eclair";
      const { path } = run({ edge: [[1, 2], [2, 3]] }); console.log(path.size, typeof path.explain);`,
      "build.js": `const compiler = require("webpack")({
        mode: "development", entry: "./app.mjs", cache: { type: "filesystem" },
        plugins: [require("phyllo/webpack")({ explain: process.argv[2] === "explain" })],
      });
      compiler.run((error, stats) => compiler.close(() => {
        if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
        const { modules } = stats.toJson();
        console.log(modules.find(({ name }) => name?.endsWith(".eclair")).built ? "built" : "cached");
      }));`,
    },
  );
  const build = (mode) => run(project, `node build.js ${mode}`) + run(project, "node dist/main.js");
  assert.is(build("plain"), "built\n3 undefined\n");
  // The first build wrote the declarations, which webpack takes for a change.
  build("plain");
  assert.is(build("plain"), "cached\n3 undefined\n");
  rmSync(`${project.folder}/rules/reach.d.eclair.ts`);
  build("plain");
  assert.match(project.read("rules/reach.d.eclair.ts"), "PathRow");
  assert.is(build("explain"), "built\n3 function\n");
  project.write("common/paths.eclair", `${PATHS}path(9, 9).`);
  assert.is(build("explain"), "built\n4 function\n");
});

test.run();
