import { rmSync, symlinkSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { check } from "../../src/index.js";
import { workspace } from "../support/workspace.js";

const fact = (value) => `@def x(u32) output. x(${value}).`;
const IMPORTER = '@import "../lib/x.eclair".';

test("`..` leaves the folder that a link leads to, and a cached run sees the link move", () => {
  const { phyllo, path } = workspace({
    "one/app/m.eclair": IMPORTER,
    "one/lib/x.eclair": fact(1),
    "two/app/m.eclair": IMPORTER,
    "two/lib/x.eclair": fact(2),
    "lib/x.eclair": fact(666),
  });
  symlinkSync("one/app", path("app"));
  assert.is(phyllo("run app/m.eclair").stdout, "x(1).\n");
  rmSync(path("app"));
  symlinkSync("two/app", path("app"));
  assert.is(phyllo("run app/m.eclair").stdout, "x(2).\n");
});

/** The files in which checking `main` finds errors. Each candidate for an import holds one. */
async function filesBlamed(files, links, main) {
  const { path, folder } = workspace(files);
  for (const [name, target] of Object.entries(links)) symlinkSync(target, path(name));
  const { diagnostics } = await check({ file: path(main) });
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  return errors.map(({ file }) => file.slice(file.indexOf(folder) + folder.length + 1));
}

test("a link within an import's path is followed before `..`", async () => {
  const files = {
    "m.eclair": '@import "app/../x.eclair".',
    "real/app/keep": "",
    "real/x.eclair": "?",
    "x.eclair": "?",
  };
  assert.equal(await filesBlamed(files, { app: "real/app" }, "m.eclair"), ["real/x.eclair"]);
});

test("a missing import is not replaced by the file that its text seems to name", async () => {
  const files = { "real/app/m.eclair": IMPORTER, "lib/x.eclair": "?" };
  assert.equal(await filesBlamed(files, { app: "real/app" }, "app/m.eclair"), ["app/m.eclair"]);
});

for (const [extension, importer] of [
  ["eclair", '@import "x.eclair".'],
  ["ecl", "use x::{f}"],
]) {
  const [main, x] = [`m.${extension}`, `x.${extension}`];
  const links = { [main]: `real/${main}` };

  test(`a linked .${extension} file imports from beside its target`, async () => {
    const files = { [`real/${main}`]: importer, [`real/${x}`]: "?", [x]: "?" };
    assert.equal(await filesBlamed(files, links, main), [`real/${x}`]);
  });

  test(`a linked .${extension} file imports from beside the link if it has to`, async () => {
    assert.equal(await filesBlamed({ [`real/${main}`]: importer, [x]: "?" }, links, main), [x]);
  });
}

test("a file that is reached through a link and directly is read once", async () => {
  const files = {
    "m.eclair": '@import "a/x.eclair". @import "b/x.eclair".',
    "a/x.eclair": fact(1),
  };
  assert.equal(await filesBlamed(files, { b: "a" }, "m.eclair"), []);
});

test.run();
