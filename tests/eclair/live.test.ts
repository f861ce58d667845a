import { test } from "uvu";
import * as assert from "uvu/assert";
import { generate, load, sorted } from "../support/modules.js";
import { REACH } from "../support/programs.js";
import { stepsOf } from "../support/work.js";

const FROM_ZERO = `@def edge(u32, u32) input. @def reached(u32) output.
  reached(0). reached(y) :- reached(x), edge(x, y).`;
const chain = (length) => Array.from({ length }, (_, i) => [i, i + 1]);

async function liveProgram(source) {
  return (await load(source, { incremental: true, explain: true })).createProgram();
}

test("a row that supports itself only through a cycle goes", async () => {
  const { input, output, run } = await liveProgram(FROM_ZERO);
  input.edge.addAll([...chain(3), [3, 1]]);
  run();
  input.edge.delete(0, 1);
  run();
  assert.equal(output.reached.toArray(), [[0]]);
});

test("an update calls an extern only for what has changed", async () => {
  const { createProgram } = await load(
    "@def n(u32) input. @extern f(u32) u32. @def out(u32, u32) output. out(x, f(x)) :- n(x).",
    { incremental: true },
  );
  const seen = [];
  const { input, output, run } = createProgram({ externs: { f: (x) => (seen.push(x), x * 2) } });
  input.n.addAll(chain(10_000).map(([x]) => [x]));
  run();
  seen.length = 0;
  input.n.add(20_000);
  input.n.delete(7);
  run();
  assert.equal([new Set(seen), output.out.size], [new Set([7, 20_000]), 10_000]);
});

test("a change that is too large to follow is still reported exactly", async () => {
  const { input, output, run } = await liveProgram(REACH);
  input.edge.addAll(chain(300));
  run();
  const changes = [];
  output.path.subscribe(({ added, removed }) => changes.push([added.length, removed.length]));
  input.edge.delete(150, 151);
  run();
  input.edge.add(150, 151);
  run();
  assert.equal(changes.flat(), [0, 151 * 150, 151 * 150, 0]);
  assert.is(output.path.explain(0, 300).kind, "rule");
});

test("an update is abandoned in the middle of a join that one fact sets off", async () => {
  const program = await liveProgram(
    `@def on(u32) input. @def e(u32, u32) input. @def far(u32, u32) output.
    far(a, d) :- on(_), e(a, b), e(b, c), e(c, d).`,
  );
  program.input.e.addAll(chain(40 * 40).map(([i]) => [i % 40, Math.floor(i / 40)]));
  program.input.on.add(1);
  const first = stepsOf(program, program.run);
  program.input.on.add(2);
  assert.ok(stepsOf(program, program.run) < first * 2);
  assert.is(program.output.far.size, 40 * 40);
});

test("a listener hears net changes, until it unsubscribes", async () => {
  const { input, output, run } = await liveProgram(REACH);
  const heard = [];
  const unsubscribe = output.path.subscribe(({ added }) => heard.push(sorted(added)));
  input.edge.add(1, 2);
  run();
  input.edge.delete(1, 2);
  input.edge.add(1, 2);
  run();
  unsubscribe();
  input.edge.add(2, 3);
  run();
  assert.equal(heard, [[[1, 2]]]);
});

test("a listener may run again or throw, and the others still hear every change in order", async () => {
  const { input, output, run } = await liveProgram(REACH);
  const heard = [];
  output.path.subscribe(({ added: [[from]] }) => {
    if (from === 1) input.edge.add(5, 6);
    run();
    throw new Error("listener");
  });
  output.path.subscribe(({ added }) => heard.push(...added));
  input.edge.add(1, 2);
  assert.throws(run, /listener/);
  assert.equal(heard.flat(), [1, 2, 5, 6]);
});

test("a proof 100,000 steps deep, and the deletion that undoes it", async () => {
  const { input, output, run } = await liveProgram(FROM_ZERO);
  input.edge.addAll(chain(100_000));
  run();
  let [proof, depth] = [output.reached.explain(100_000), 0];
  for (; proof.kind === "rule"; depth++) proof = proof.premises[0];
  assert.equal([depth, proof.kind, proof.row], [100_000, "fact", [0]]);
  input.edge.delete(0, 1);
  run();
  assert.is(output.reached.size, 1);
});

test("after a failed run, proofs are those of the last finished one", async () => {
  const { input, output, run } = await liveProgram(FROM_ZERO);
  input.edge.addAll(chain(2));
  run();
  input.edge.clear();
  input.edge.addAll([[0, 2], ...chain(100).slice(2)]);
  assert.throws(() => run({ budget: { rows: 20 } }), /20 rows/);
  const before = () => output.reached.explain(2).premises[1].row;
  assert.equal(before(), [1, 2]);
  run();
  assert.equal(before(), [0, 2]);
});

test("an absent row with a computed column is blamed on the clause that lacks a row", async () => {
  const { output, run } = await liveProgram("@def n(u32) output. n(0). n(x + 1) :- n(x), x < 3.");
  run();
  const unmet = (value) => output.n.explain(value).attempts[0].unmet;
  assert.equal([unmet(9), unmet(4)], ["n(x)", "x < 3"]);
});

test("a proof through arithmetic that cannot be undone takes linear work", async () => {
  const program = await liveProgram("@def n(u32) output. n(1). n((x * 5 + 1) % 16384) :- n(x).");
  program.run();
  let [proof, depth] = [undefined, 0];
  const steps = stepsOf(program, () => (proof = program.output.n.explain(0)));
  for (; proof.kind === "rule"; depth++) proof = proof.premises[0];
  assert.is(depth, 16383);
  assert.ok(steps < depth * 10, `${steps} steps`);
});

test("an absent row is explained without the cross product that the written order has", async () => {
  const program =
    await liveProgram(`@def a(u32) input. @def l(u32, u32, u32) input. @def p(u32) output.
    p(x) :- a(y), a(z), a(w), l(x, y, z), l(x, z, w).`);
  program.input.a.addAll(chain(20_000).map(([i]) => [i]));
  program.input.l.add(1, 2, 3);
  program.run();
  assert.is(program.output.p.explain(1).attempts[0].unmet, "l(x, z, w)");
});

test("a module has the code of neither option unless it is asked for", async () => {
  const modules = await Promise.all(
    [{}, { incremental: true }, { explain: true }].map((options) => generate(REACH, options)),
  );
  assert.equal(
    modules.map((code) => [/\bincremental\b|triggers/.test(code), /explain/i.test(code)]).flat(),
    [false, false, true, false, false, true],
  );
});

test.run();
