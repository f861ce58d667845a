import { spawnSync } from "node:child_process";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { check } from "../../src/index.js";
import { workspace } from "../support/workspace.js";

const needs = (...names) => Object.fromEntries(names.map((name) => [name, "*"]));

const LOCK = {
  packages: {
    "": { dependencies: needs("app", "@scope/web", "shared"), devDependencies: needs("tool") },
    "node_modules/app": { version: "1.0.0", license: "MIT", dependencies: needs("util", "viral") },
    "node_modules/app/node_modules/util": { version: "1.0.0", license: "(GPL-2.0 OR MIT)" },
    "node_modules/@scope/web": { version: "2.0.0", license: "ISC", dependencies: needs("util") },
    "node_modules/util": { version: "2.0.0", license: "MIT", dependencies: needs("@scope/web") },
    "node_modules/viral": { version: "3.0.0", license: "(MIT OR ISC) AND GPL-3.0" },
    "node_modules/tool": { version: "1.0.0", dev: true },
    "node_modules/shared": { link: true, resolved: "packages/shared" },
    "packages/shared": { version: "0.1.0", dependencies: needs("viral") },
  },
};

test("the lockfile example follows Node's resolution, and fails on a forbidden licence", () => {
  const lock = workspace({ "lock.json": JSON.stringify(LOCK) }).path("lock.json");
  const flags = ["--import", "tsx", "--import", "phyllo/register"];
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [...flags, "examples/lock-audit/main.ts", lock, "util"],
    { encoding: "utf8" },
  );
  assert.fixture(
    stdout + stderr,
    `Heaviest dependencies
  app: 3
  @scope/web: 2
  shared: 2
  tool: 1
Installed in several versions
  util 1.0.0, through app
  util 2.0.0, through @scope/web
Forbidden licences
  viral: (MIT OR ISC) AND GPL-3.0, through app, shared
Licences to review
  tool: none stated (development), through tool
util is pulled in by
  @scope/web, app
`,
  );
  assert.is(status, 1);
});

test("its rules have no warning", async () => {
  assert.equal((await check({ file: "examples/lock-audit/audit.eclair" })).diagnostics, []);
});

test.run();
