import { test } from "uvu";
import * as assert from "uvu/assert";
import { load, sorted } from "../support/modules.js";

const DECLARATIONS = `@def p(u32) input. @def q(u32) input. @def out(u32) output. @extern f(u32) u32. @extern ok(u32).`;

/** The arguments that `f` sees, which doubles them. */
async function callsIn(rule, facts) {
  const { run } = await load(`${DECLARATIONS} ${rule}`);
  const calls = [];
  const f = (x) => (calls.push(x), x * 2);
  const { out } = run(facts, { externs: { f, ok: (x) => x !== 3 } });
  return { calls: calls.sort(), out: sorted(out).flat() };
}

const FACTS = { p: [[0], [1], [2], [3]], q: [[2], [6]] };
const GUARDED = [
  ["out(y) :- p(x), x != 0, y = f(x).", [1, 2, 3], [2, 4, 6]],
  ["out(y) :- p(x), q(x), y = f(x).", [2], [4]],
  ["out(y) :- p(x), !q(x), ok(x), y = f(x).", [0, 1], [0, 2]],
  ["out(f(6 / x)) :- p(x).", [2, 3, 6], [12, 4, 6]],
  ["out(y) :- p(x), q(z), z > 9, y = f(x).", [], []],
  ["out(x) :- q(y), p(x), y = f(x).", [0, 1, 2, 3], [1, 3]],
  ["out(x) :- q(y), y > 9, p(x), y = f(x).", [], []],
];
for (const [rule, calls, out] of GUARDED) {
  test(`earlier clauses guard the call in ${rule}`, async () =>
    assert.equal(await callsIn(rule, FACTS), { calls, out }));
}

test("a missing extern is named at createProgram, even one that objects inherit", async () => {
  const { createProgram } = await load(
    "@extern cost(u32) u32. @extern toString(u32) string. @def n(u32) output. n(1).",
  );
  assert.throws(() => createProgram({ externs: {} }), /extern cost, toString/);
  assert.throws(() => createProgram(), /extern cost, toString/);
});

test("results are checked, and a failed run loses no fact and changes no output", async () => {
  const { createProgram } = await load(`${DECLARATIONS} out(f(x)) :- p(x), ok(x).`);
  let [result, verdict] = [1, true];
  const program = createProgram({ externs: { f: (x) => x + result, ok: () => verdict } });
  program.input.p.add(1);
  program.run();
  program.input.p.add(5);
  result = -9;
  assert.throws(() => program.run(), /result of extern f: expected a u32 .* got -\d/);
  [result, verdict] = [1, 1];
  assert.throws(() => program.run(), /result of extern ok: expected a boolean, got 1/);
  assert.equal(program.output.out.toArray(), [[2]]);
  verdict = true;
  program.run();
  assert.equal(sorted(program.output.out), [[2], [6]]);
});

test.run();
