// Applications compile generated modules with their own settings, however strict those are.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { FIXTURE_PROGRAMS } from "../support/fixtures.js";
import { generate } from "../support/modules.js";
import { EVERY_FLAG, typeErrors } from "../support/typecheck.js";

/** All but the first are Eclair's alone. */
const MODES = {
  plain: {},
  incremental: { incremental: true },
  explain: { explain: true },
  "incremental and explain": { incremental: true, explain: true },
};

for (const [mode, options] of Object.entries(MODES)) {
  test(`every snapshot program passes tsc with every strictness flag: ${mode}`, async () => {
    const files = {};
    for (const file of FIXTURE_PROGRAMS.filter(
      (name) => mode === "plain" || name.endsWith(".eclair"),
    ))
      files[`${file.replaceAll("/", "-")}.ts`] = await generate({ file }, options);
    assert.ok(Object.keys(files).length > 10);
    assert.equal(typeErrors(files, EVERY_FLAG), []);
  });
}

test.run();
