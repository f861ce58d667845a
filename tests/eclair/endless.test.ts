// Recursions that would never end stop with an error, and slow ones that do end are left alone.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { load, sorted } from "../support/modules.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);

/** The row budget shows that the error comes soon, whatever the machine's speed. */
function assertStops(run, facts, rows, ...texts) {
  assert.throws(
    () => run(facts, { budget: { rows } }),
    (error) => {
      assert.is(error.name, "ValueError", error.message);
      for (const text of texts) assert.ok(error.message.includes(text), error.message);
      return true;
    },
  );
}

const paths = (column, rule) =>
  `@def e(u32, u32, ${column.slice(4)}) input. @def d(u32, ${column}) output. d(0, 1). ${rule}`;
const STEP = "d(b, x + w) :- d(a, x), e(a, b, w).";
const loop = (there, back) => ({
  e: [
    [0, 1, there],
    [1, 0, back],
  ],
});

for (const [column, rule, facts, rows] of [
  ["min i32", STEP, loop(5, -6), 100],
  ["min f64", STEP, loop(0.5, -0.75), 100],
  ["max u32", STEP, loop(1, 0), 100],
  ["min i32", STEP, { e: [[0, 0, -1]] }, 100],
  ["max u32", "d(b, x * w) :- d(a, x), e(a, b, w).", loop(2, 1), 100],
  ["min i32", "d(b, x + w) :- d(a, x), e(a, b, w), x < 100.", loop(5, -6), 2 ** 21],
]) {
  for (const options of [{}, { incremental: true, explain: true }]) {
    test(`${column} by ${rule} on ${JSON.stringify(facts)} names the rule, with ${Object.keys(options)}`, async () => {
      const { run } = await load(paths(column, rule), options);
      assertStops(run, facts, rows, "`d` improves for ever", rule);
    });
  }
}

test("only the rules of the cycle are named", async () => {
  const [there, back] = ["b(y, c + w) :- a(x, c), e(x, y, w).", "a(x, c) :- b(x, c)."];
  const { run } = await load(`@def e(u32, u32, i32) input.
    @def a(u32, min i32) output. @def b(u32, min i32).
    a(0, 0). ${there} ${back} a(9, c) :- a(0, c).`);
  assertStops(run, loop(5, -6), 200, there, back);
  assert.throws(
    () => run(loop(5, -6)),
    (error) => !error.message.includes("a(9, c)"),
  );
});

test("a cycle above a large graph is found in a number of passes that does not grow with it", async () => {
  const { run } = await load(paths("min i32", STEP));
  const below = range(5000).map((i) => [1 + (i >> 1), i + 2, 1]);
  assertStops(run, { e: [...loop(5, -6).e, ...below] }, 5000 * 100, STEP);
});

test("a long cycle is found too, and the next run is right", async () => {
  const program = (await load(paths("min i32", STEP))).createProgram();
  program.input.e.addAll(range(500).map((i) => [i, (i + 1) % 500, i === 499 ? -500 : 1]));
  assertStops((_, options) => program.run(options), {}, 500 * 500, STEP);
  program.input.e.delete(499, 0, -500);
  program.run();
  assert.equal(program.output.d.where([499]), [[499, 500]]);
});

test("a value that converges slowly is not stopped", async () => {
  const { run } = await load(paths("min f64", "d(b, x * 0.99) :- d(a, x), e(a, b, _)."));
  assert.ok(
    run(loop(0, 0))
      .d.toArray()
      .every(([, x]) => x < 1e-320),
  );
});

test("a value that climbs a ladder of facts is not stopped", async () => {
  const { run } = await load(`@def rung(u32, u32) input. @def top(max u32) output.
    top(0). top(to) :- top(x), rung(from, to), x >= from.`);
  assert.equal(sorted(run({ rung: range(300).map((i) => [i, i + 1]) }).top), [[300]]);
});

test("counting without a bound stops after a few million rounds", async () => {
  const { run } = await load("@def n(u32) output. n(0). n(x + 1) :- n(x).");
  assertStops(run, {}, 5_000_000, "n(x + 1) :- n(x).", "seems endless");
});

test("a string that doubles for ever stops at the limit of length", async () => {
  const { run } = await load('@def s(string) output. s("ab"). s(cat(t, t)) :- s(t).');
  assertStops(run, {}, 100, "the limit is 67108864");
});

test.run();
