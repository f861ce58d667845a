// Installs the package as a user would, outside the checkout. This needs the npm registry.
import { cpSync } from "node:fs";
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { attempt, packBuilt, run, tarballIn } from "../support/installed.js";
import { REACH } from "../support/programs.js";
import { workspace } from "../support/workspace.js";

const COMPILERS = ["typescript", "typescript-7"];

/** A repository of the sources as they are now. Installing it builds, which other tests must not see. */
function copyOfCheckout() {
  const copy = workspace();
  const isSource = (path) => !["node_modules", "dist", ".git", ".scratch"].includes(basename(path));
  cpSync(".", copy.folder, { recursive: true, filter: isSource });
  run(copy, "git init --quiet");
  run(copy, "git add --all");
  run(
    copy,
    "git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm copy",
  );
  return copy;
}

const APP = `import { createProgram } from "./reach.js";
const program = createProgram();
program.input.edge.addAll([[1, 2], [2, 3]]);
program.run();
export const size: number = program.output.path.size;`;

const PRINT_SIZE = (module) =>
  `import { run } from "${module}"; console.log(run({ edge: [[1, 2], [2, 3]] }).path.size);`;

function newProject() {
  const compilerOptions = {
    strict: true,
    noUncheckedIndexedAccess: true,
    noUnusedLocals: true,
    exactOptionalPropertyTypes: true,
    module: "nodenext",
    types: [],
    noEmit: true,
  };
  return workspace({
    "package.json": '{ "type": "module", "private": true }',
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    "src/reach.eclair": REACH,
    "src/app.ts": APP,
    "src/library.ts": `export { compile } from "phyllo"; export { assertSnapshot } from "phyllo/testing";
      export { default } from "phyllo/esbuild"; export { ValueError } from "phyllo/runtime";`,
    "edge.csv": "to;from\n2;1\n3;2\n",
    "bundled.js": PRINT_SIZE("./reach.bundle.js"),
    "compiled.js": PRINT_SIZE("./out/reach.js"),
    "imported.js": PRINT_SIZE("./src/reach.eclair"),
  });
}

function assertWorks(project) {
  const counts = run(project, "npx phyllo run src/reach.eclair --input edge=edge.csv --count");
  assert.is(counts, "path\t3\n");
  run(project, "npx phyllo compile src --emit js --out-dir out");
  run(project, "npx phyllo bundle src/reach.eclair -o reach.bundle.js --minify");
  for (const app of ["compiled.js", "bundled.js", "--import phyllo/register imported.js"])
    assert.is(run(project, `node ${app}`), "3\n");
}

const project = newProject();

test("installed from a Git URL, it compiles, bundles and runs", () => {
  const fromGit = newProject();
  run(fromGit, "npm install --save-dev", `git+${pathToFileURL(copyOfCheckout().folder)}`);
  assertWorks(fromGit);
});

test("installed from its tarball, it compiles, bundles and runs", () => {
  run(project, "npm install --save-dev vite@8 typescript-7@npm:typescript@7", packBuilt());
  assertWorks(project);
});

test("its output passes strict TypeScript 6 and 7, where a wrong column type is an error", () => {
  run(project, "npx phyllo compile src");
  // Every language's snapshots, too.
  const isSnapshot = (path) => !/\.\w+$/.test(path) || path.endsWith(".snapshot.ts");
  cpSync("fixtures", project.path("src/fixtures"), { recursive: true, filter: isSnapshot });
  project.write("src/wrong.ts", APP.replace("[2, 3]", '[2, "3"]'));
  const versions = COMPILERS.map((name) => {
    const tsc = `node node_modules/${name}/bin/tsc`;
    const { stdout } = attempt(project, tsc);
    assert.equal(
      [...new Set(stdout.match(/^\S+?(?=\(\d+,\d+\): error|: error)|^error.*/gm))],
      ["src/wrong.ts"],
      stdout,
    );
    return /\d+/.exec(run(project, `${tsc} --version`))[0];
  });
  assert.equal(versions, ["6", "7"]);
});

test("the example app builds with it, and both compilers see the program's types", () => {
  cpSync("examples/permissions", project.path("app"), { recursive: true });
  run(project, "npx vite build app");
  for (const name of COMPILERS) run(project, `node node_modules/${name}/bin/tsc -p app`);
});

test("the runtime alone is enough for production", () => {
  const production = workspace({
    "package.json": '{ "type": "module" }',
    "app.js": PRINT_SIZE("./reach.js"),
  });
  run(project, "npm pack ./node_modules/phyllo/runtime");
  run(production, "npm install", tarballIn(project));
  run(
    project,
    "npx phyllo compile src --emit js --runtime phyllo-runtime --out-dir",
    production.folder,
  );
  assert.equal(production.list("node_modules"), [".package-lock.json", "phyllo-runtime"]);
  assert.is(run(production, "node app.js"), "3\n");
});

test.run();
