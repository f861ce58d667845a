import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { typeErrors } from "../support/typecheck.js";
import { randomProgram } from "./random-program.js";
import { transcriptOf } from "./support.js";

test("random programs do what copying every value would do, and pass strict tsc", async () => {
  const modules = [];
  const agrees = async (numbers) => {
    const { source, output } = randomProgram((count) => numbers.next().value % count);
    const { code, transcript } = await transcriptOf(source);
    assert.is(transcript, output, `${source}\nprints\n${transcript}instead of\n${output}`);
    modules.push([`random${modules.length}.ts`, code]);
  };
  await fc.assert(fc.asyncProperty(fc.infiniteStream(fc.noBias(fc.nat())), agrees), {
    seed: 6,
    numRuns: 100,
    endOnFailure: true,
  });
  assert.equal(typeErrors(Object.fromEntries(modules)), []);
});

test.run();
