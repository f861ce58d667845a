// Each file in cases/ holds programs and all that they show:
//   === title
//   the program, or just the body of `main`
//   ---
//   its diagnostics, output and run error
import { readdirSync, readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { EVERY_FLAG, typeErrors } from "../support/typecheck.js";
import { transcriptOf } from "./support.js";

const FOLDER = "tests/eclexia/cases";
const modules = {};

for (const file of readdirSync(FOLDER)) {
  for (const section of readFileSync(`${FOLDER}/${file}`, "utf8").split(/^=== /m).slice(1)) {
    const [, title, source, expected] = /^(.*)\n([^]*?)^---\n([^]*)/m.exec(section);
    const program = /\b(fn|def) main\b/.test(source) ? source : `fn main() { ${source}}`;
    test(`${file}: ${title}`, async () => {
      const { code, transcript } = await transcriptOf(program);
      if (code) modules[`${file}-${title.replace(/\W+/g, "-")}.ts`] = code;
      assert.fixture(transcript.trimEnd(), expected.trimEnd());
    });
  }
}

test("the module of every case passes strict tsc", () => {
  assert.equal(typeErrors(modules, EVERY_FLAG), []);
});

test.run();
