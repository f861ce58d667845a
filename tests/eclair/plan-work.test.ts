// The plans for large relations give the right rows, and do work in proportion to their size.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { load, sorted } from "../support/modules.js";
import { stepsOf } from "../support/work.js";

const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** Runs a program twice, since a run that counts its steps takes other paths in the runtime. */
async function run(source, facts, mostSteps) {
  const module = await load(source);
  const program = module.createProgram();
  for (const [name, rows] of Object.entries(facts)) program.input[name].addAll(rows);
  const steps = stepsOf(program, program.run);
  assert.ok(steps < mostSteps, `it took ${steps} steps`);
  const output = module.run(facts);
  for (const name of Object.keys(output)) assert.is(output[name].size, program.output[name].size);
  return output;
}

const COUNT = 20_000;
/** Each number below `COUNT / 2` twice, in no order. */
const scoreOf = (player) => ((player * 7919) % COUNT) >> 1;
const text = (score) => `s${String(score).padStart(5, "0")}`;

for (const [type, aggregate, expected] of [
  ["u32", "count : { score(_, s), s > mine }", (mine) => COUNT - 2 * mine - 2],
  ["u32", "count : { score(_, s), mine + 1 >= s }", (mine) => Math.min(2 * mine + 4, COUNT)],
  ["u32", "sum s : { score(_, s), s <= mine }", (mine) => mine * (mine + 1)],
  [
    "f64",
    "u32(total), total = sum s : { score(_, s), s < mine }",
    (mine) => mine * Math.abs(mine - 1),
  ],
  ["string", "count : { score(_, s), s < mine }", (mine) => 2 * mine],
  ["string", "count : { score(q, s), score(q, t), t >= mine }", (mine) => COUNT - 2 * mine],
]) {
  test(`${aggregate} over ${type} does not try every pair`, async () => {
    const valueOf = type === "string" ? text : Number;
    const { rank } = await run(
      `@def score(u32, ${type}) input. @def rank(u32, u32) output.
       rank(p, n) :- score(p, mine), n = ${aggregate}.`,
      { score: range(COUNT, (player) => [player, valueOf(scoreOf(player))]) },
      COUNT * 100,
    );
    assert.is(rank.size, COUNT);
    assert.equal(
      rank.toArray().filter(([player, n]) => n !== expected(scoreOf(player))),
      [],
    );
  });
}

test("an equivalence of ten billion pairs is counted, probed and aggregated by its classes", async () => {
  const members = 100_000;
  const output = await run(
    `@def link(u32, u32) input. @def asked(u32, u32) input.
     @def same(u32, u32) output. @def yes(u32, u32) output. @def no(u32, u32) output.
     @def summary(u32, u32) output. @def total(u32) output.
     same(x, y) :- link(x, y).
     same(y, x) :- same(x, y).
     same(x, z) :- same(x, y), same(y, z).
     yes(x, y) :- asked(x, y), same(x, y).
     no(x, y) :- asked(x, y), !same(x, y).
     summary(least, size) :- same(x, _), least = min y : { same(x, y) }, size = count : { same(x, _) }.
     total(n) :- n = count : { same(_, _) }.`,
    {
      link: [...range(members - 1, (i) => [i + 11, i + 10]), [1, 2]],
      asked: [
        [10, members],
        [2, 1],
        [2, 10],
        [3, 3],
      ],
    },
    members * 50,
  );
  assert.is(output.same.size, members ** 2 + 4);
  assert.equal(
    sorted(output.yes),
    sorted([
      [10, members],
      [2, 1],
    ]),
  );
  assert.equal(
    sorted(output.no),
    sorted([
      [2, 10],
      [3, 3],
    ]),
  );
  assert.equal(
    sorted(output.summary),
    sorted([
      [1, 2],
      [10, members],
    ]),
  );
  assert.equal(output.total.toArray(), [[(members ** 2 + 4) % 2 ** 32]]);
});

test("a long list loses its copies, whether they are many or few", async () => {
  const rows = 100_000;
  const output = await run(
    `@def row(u32, u32, u32) input. @def many(u32, u32) output. @def few(u32, u32) output.
     @def hidden(u32, u32). @def counted(u32) output.
     many(a, b) :- row(_, a, b).
     few(i / 99999, i % 99998) :- row(i, _, _).
     hidden(0, i % 99998) :- row(i, _, _).
     counted(n) :- n = count : { hidden(_, _) }.`,
    { row: range(rows, (i) => [i, i % 7, i % 11]) },
    rows * 30,
  );
  assert.equal([output.many.size, output.few.size], [77, rows - 1]);
  assert.equal(output.counted.toArray(), [[rows - 2]]);
});

test("keys that differ only in their high bits do not share a bucket", async () => {
  const key = (i) => [(i % 100) << 20, Math.floor(i / 100) << 16];
  const { joined } = await run(
    `@def left(u32, u32, u32) input. @def right(u32, u32, u32) input. @def joined(u32, u32) output.
     joined(x, y) :- left(a, b, x), right(a, b, y).`,
    { left: range(COUNT, (i) => [...key(i), i]), right: range(COUNT, (i) => [...key(i), i + 1]) },
    COUNT * 20,
  );
  assert.is(joined.size, COUNT);
  assert.ok(joined.toArray().every(([x, y]) => y === x + 1));
});

test("a recursion that is read at a constant is derived only from there, whichever end that is", async () => {
  const { after, before, km } = await run(
    `@def edge(u32, u32) input.
     @def path(u32, u32).
     @def distance(u32, u32, min u32).
     @def after(u32) output. @def before(u32) output. @def km(u32) output.
     path(a, b) :- edge(a, b).
     path(a, c) :- path(a, b), edge(b, c).
     distance(a, b, 1) :- edge(a, b).
     distance(a, c, n + 1) :- distance(a, b, n), edge(b, c).
     after(x) :- path(0, x).
     before(x) :- path(x, 9000).
     km(n) :- distance(0, 777, n).`,
    { edge: range(COUNT, (i) => [i, i + 1]) },
    COUNT * 100,
  );
  assert.equal([after.size, before.size, km.toArray()], [COUNT, 9000, [[777]]]);
});

test("a second run keeps the indexes of the inputs that have not changed", async () => {
  const { createProgram } = await load(`
    @def edge(u32, u32) input. @def start(u32) input. @def reached(u32) output.
    reached(x) :- start(x).
    reached(y) :- reached(x), edge(x, y).`);
  const program = createProgram();
  program.input.edge.addAll(range(COUNT * 10, (i) => [i * 2, i * 2 + 1]));
  program.input.start.add(0);
  const first = stepsOf(program, program.run);
  program.input.start.add(2);
  assert.ok(stepsOf(program, program.run) * 10 < first);
  assert.is(program.output.reached.size, 4);
});

test.run();
