// A module that a release generated must keep working with every later runtime. Each folder of
// fixtures/released holds what one commit wrote, and no command writes those files again.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { evaluate } from "../support/modules.js";
import { typeErrors } from "../support/typecheck.js";
import { USES } from "./uses.js";

const require = createRequire(import.meta.url);
const ROOT = "fixtures/released";
const MODULE = /\.ts\.txt$/;

for (const commit of readdirSync(ROOT).filter((name) => name !== "README.md")) {
  const read = (file) => readFileSync(join(ROOT, commit, file), "utf8");
  const names = readdirSync(join(ROOT, commit))
    .filter((file) => MODULE.test(file))
    .map((file) => file.replace(MODULE, ""));

  for (const name of names) {
    test(`${name} from ${commit} gives what it gave with its own runtime`, () => {
      const seen = USES[name](evaluate(read(`${name}.ts.txt`)), require("phyllo/runtime"));
      assert.equal(JSON.parse(JSON.stringify(seen)), JSON.parse(read(`${name}.json`)));
    });
  }

  test(`the modules from ${commit} still pass strict tsc`, () => {
    const files = names.map((name) => [`${commit}-${name}.ts`, read(`${name}.ts.txt`)]);
    assert.equal(typeErrors(Object.fromEntries(files)), []);
  });

  test(`the runtime exports all that it did at ${commit}`, () => {
    for (const [entry, exported] of Object.entries(JSON.parse(read("exports.json")))) {
      const current = require(entry);
      const lost = exported.filter((name) => !(name in current));
      assert.equal(lost, [], entry);
    }
  });
}

test.run();
