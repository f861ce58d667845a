import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { typeErrors } from "../support/typecheck.js";
import { randomProgram } from "./random-program.js";
import { transcriptOf } from "./support.js";

test("random programs do what copying every value would do, and pass strict tsc", async () => {
  const modules = [];
  const agrees = async (generate) => {
    const { source, output } = randomProgram((count) => generate(fc.nat, count - 1));
    const { code, transcript } = await transcriptOf(source);
    assert.is(transcript, output, `${source}\nprints\n${transcript}instead of\n${output}`);
    modules.push([`random${modules.length}.ts`, code]);
  };
  await fc.assert(fc.asyncProperty(fc.noBias(fc.gen()), agrees), {
    seed: 6,
    numRuns: 60,
    endOnFailure: true,
  });
  assert.equal(typeErrors(Object.fromEntries(modules)), []);
});

test.run();
