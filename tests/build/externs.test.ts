import { rejects } from "node:assert/strict";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { bundle } from "../../src/index.js";
import { workspace } from "../support/workspace.js";

const FILES = {
  "p.eclair": "@extern f(u32) u32. @def o(u32) output. o(f(1)).",
  "n.txt": "5",
  "lib/n.txt": "5",
  "lib/five.ts": `import { readFileSync } from "fs";
    export const five: number = Number(readFileSync(new URL("./n.txt", import.meta.url)));`,
  "node_modules/modern/package.json": '{ "type": "module", "exports": { "import": "./a.js" } }',
  "node_modules/modern/a.js": "export const two = await 2;",
  "node_modules/classic/index.js": "exports.three = 3;",
};

const TYPESCRIPT = {
  "meta.ts": `import { five } from "./lib/five"; export const f = (x: number) => x + five;`,
  "await.mts": "const n: number = await Promise.resolve(5); export const f = (x: number) => x + n;",
  "place.cts": `import fs = require("node:fs");
    export = { f: (x: number) => x + Number(fs.readFileSync(__dirname + "/n.txt")) };`,
  "packages.ts": `import { two } from "modern"; const { three } = require("classic");
    try { require("optional"); } catch {}
    export default { f: (x: number) => x + two + three };`,
  "own.ts": `import { createRequire } from "node:module"; const require = createRequire(import.meta.url);
    const __dirname = 2; export const f = (x: number) => x + require("classic").three + __dirname;`,
};

for (const [name, text] of Object.entries(TYPESCRIPT)) {
  test(`run takes its externs from ${name}`, () => {
    const { phyllo } = workspace({ ...FILES, [name]: text });
    const result = phyllo(`run p.eclair --externs ${name}`);
    assert.equal(result, { status: 0, stdout: "o(6).\n", stderr: "" });
  });
}

test("a TypeScript file that fails to load is named, with the cause", () => {
  const { phyllo } = workspace({
    ...FILES,
    "a.ts": 'export { f } from "absent";',
    "b.ts": 'export { f } from "modern";',
  });
  assert.match(phyllo("run p.eclair --externs a.ts").stderr, /cannot load a\.ts[^]*"absent"/);
  assert.match(phyllo("run p.eclair --externs b.ts").stderr, /cannot load b\.ts.*named 'f'\n$/);
});

const BUNDLED = {
  "bare.mjs": `import { readFileSync } from "fs"; import "fs/promises";
    export const f = (x) => x + Number(readFileSync(new URL("./n.txt", import.meta.url)));`,
  "required.cjs": `const { join } = require("node:path");
    exports.f = (x) => x + Number(require("fs").readFileSync(join(__dirname, "n.txt")));`,
};

for (const [name, text] of Object.entries(BUNDLED)) {
  test(`a bundle of ${name} uses Node's built-ins, in both module formats`, async () => {
    const { path, write, node } = workspace({ ...FILES, [name]: text });
    for (const outFile of ["b.mjs", "b.cjs"]) {
      const { code } = await bundle({ file: path("p.eclair") }, { externs: path(name), outFile });
      write(outFile, code);
      write(
        "app.mjs",
        `import * as b from "./${outFile}"; console.log(...(b.default ?? b).run({}).o);`,
      );
      assert.equal(node("app.mjs"), { status: 0, stdout: "[ 6 ]\n", stderr: "" });
    }
  });
}

test("a bundle takes an installed package before a built-in, and needs no Node without one", async () => {
  const { path } = workspace({
    ...FILES,
    "node_modules/events/index.js": "exports.f = () => 4242;",
    "a.js": 'export { f } from "events";',
    "b.js": 'export { f } from "absent";',
  });
  const bundleWith = (file, format) =>
    bundle({ file: path("p.eclair") }, { externs: path(file), format });
  for (const format of ["esm", "cjs"]) {
    const { code } = await bundleWith("a.js", format);
    assert.match(code, "4242");
    assert.not.match(code, "node:");
  }
  await rejects(bundleWith("b.js"), { name: "InputError", message: /cannot bundle/ });
});

test.run();
