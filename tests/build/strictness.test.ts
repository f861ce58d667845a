// Applications compile generated modules with their own settings, however strict those are.
import { readdirSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { generate } from "../support/modules.js";
import { typeErrors } from "../support/typecheck.js";

const programs = readdirSync("fixtures", { recursive: true }).filter((file) =>
  /([^/]+)\/\1\.(eclair|pl|ecl)$/.test(file),
);

/** What `typeErrors` does not switch on already. */
const EVERY_FLAG = {
  allowUnreachableCode: false,
  declaration: true,
  isolatedDeclarations: true,
  isolatedModules: true,
  noFallthroughCasesInSwitch: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedSideEffectImports: true,
};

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
    for (const file of programs.filter((name) => mode === "plain" || name.endsWith(".eclair")))
      files[`${file.replaceAll("/", "-")}.ts`] = await generate(
        { file: `fixtures/${file}` },
        options,
      );
    assert.ok(Object.keys(files).length > 10);
    assert.equal(typeErrors(files, EVERY_FLAG), []);
  });
}

test.run();
