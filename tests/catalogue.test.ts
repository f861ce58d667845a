import { test } from "uvu";
import * as assert from "uvu/assert";
import { diagnosticsPage } from "../scripts/diagnostics-page.js";
import { catalogue } from "../src/diagnostics/catalogue/index.js";
import { check } from "../src/index.js";
import { assertSnapshot } from "./support/snapshot.js";

for (const { language, entries } of catalogue) {
  for (const { code, severity, example } of entries.filter(
    (entry) => entry.example !== undefined,
  )) {
    test(`the ${language} example for ${code} gets that diagnostic alone`, async () => {
      const { diagnostics } = await check(example, { language });
      assert.equal(
        diagnostics.map((found) => [found.code, found.severity]),
        [[code, severity]],
      );
    });
  }
}

test("docs/diagnostics.md is what the catalogue gives", async () => {
  assertSnapshot(await diagnosticsPage(), "docs/diagnostics.md");
});

test.run();
