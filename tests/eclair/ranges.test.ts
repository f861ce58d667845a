// Joins on comparisons, which the general generator seldom gives two limits.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { generate, load, sorted } from "../support/modules.js";
import { typeErrors } from "../support/typecheck.js";
import { stepsOf } from "../support/work.js";
import { forAllDice } from "./dice.js";
import { exercise } from "./exercise.js";
import { order } from "./naive-builtins.js";
import { programText } from "./program-text.js";
import { atom, VALUES, WILDCARD } from "./random-body.js";

const [k, x, y, z, n] = [..."kxyzn"].map((variable) => ({ variable }));

function randomSubject(dice) {
  const type = dice.pick(["u32", "u32", "i32", "f64", "u64", "i64"]);
  const input = (name, types) => ({ name, types, input: true, level: 0 });
  const outer = input("outer", ["string", type, type]);
  const inner = input("inner", dice.shuffle(["string", type, "u32"]));
  const out = { name: "out", types: [type, type], output: true, level: 1 };
  const constant = () => ({ constant: dice.pick(VALUES[type]), type });
  const computed = (operator, left, right) => ({ operator, left, right, type });
  const limit = () =>
    dice.pick([
      x,
      x,
      z,
      constant(),
      computed(dice.pick([..."+-/"]), x, dice.pick([z, constant()])),
    ]);
  const atMost = (left, right) => {
    const strict = dice.pick(["", "="]);
    return dice.chance(50)
      ? { operator: `<${strict}`, left, right }
      : { operator: `>${strict}`, left: right, right: left };
  };
  const limits = dice.pick([
    [atMost(limit(), y)],
    [atMost(y, limit())],
    [atMost(limit(), y), atMost(y, limit())],
    [atMost(limit(), y), atMost(y, limit())],
    [atMost(x, y), atMost(computed("-", y, x), limit())],
    [atMost(y, x), atMost(computed("-", x, y), limit())],
  ]);
  const place = inner.types.lastIndexOf(type);
  const terms = inner.types.map((each, column) =>
    column === place ? y : each === "string" && dice.chance(40) ? k : WILDCARD,
  );
  const extra = dice.chance(30) ? [{ operator: "!=", left: y, right: z }] : [];
  const join = [atom(inner, terms), ...limits, ...extra];
  const aggregate = dice.pick(["min", "max", "min", "max", "sum"]);
  const [result, body] = dice.pick([
    [y, join],
    [z, join],
    [n, [{ operator: "=", left: n, right: { aggregate, value: y, body: join, type } }]],
  ]);
  const recurs = result === y && dice.chance(40);
  const from = [atom(outer, [k, x, z])];
  const onward = [atom(out, [z, x]), atom(outer, [k, WILDCARD, WILDCARD])];
  const rules = [from, ...(recurs ? [onward] : [])].map((start) => ({
    heads: [atom(out, [x, result])],
    body: [...start, ...body],
  }));
  const program = { relations: [outer, inner, out], rules };
  return { ...program, ...programText(program, dice.shuffle) };
}

test("joins on ranges agree with the naive evaluator, and pass strict tsc", async () => {
  const modules = [];
  await forAllDice(150, 78, async (dice) => {
    const subject = randomSubject(dice);
    const code = await generate(subject.text);
    if (/(sorted|compared)Groups\(/.test(code)) modules.push([`range${modules.length}.ts`, code]);
    await exercise(subject, dice.chance(90) ? {} : { incremental: true, explain: true }, 5, dice);
  });
  assert.ok(modules.length > 50, `only ${modules.length} programs had a range`);
  assert.equal(typeErrors(Object.fromEntries(modules.slice(0, 40))), []);
});

const COUNT = 20_000;

for (const [body, size] of [
  ["a(x), y = min z : { b(z), z > x }", COUNT - 1],
  ["a(x), y = max z : { b(z), z <= x }", COUNT],
  ["a(x), y = x, b(z), z > x", COUNT - 1],
  ["b(y), a(x), x < y, y - x < 15", COUNT - 1],
  ["a(y), span(x, end), x <= y, y < end", COUNT],
  ["a(x), y = count : { b(z), z >= x, z < x + 30 }", COUNT],
]) {
  test(`${body} does not try every pair`, async () => {
    const { createProgram } = await load(`@def a(u32) input. @def b(u32) input.
      @def span(u32, u32) input. @def out(u32, u32) output. out(x, y) :- ${body}.`);
    const program = createProgram();
    for (let i = 0; i < COUNT; i++) {
      const value = i * 10;
      for (const name of ["a", "b"]) program.input[name].add(value);
      program.input.span.add(value, value + 5);
    }
    assert.ok(stepsOf(program, program.run) < COUNT * 50);
    assert.is(program.output.out.size, size);
  });
}

const WORDS = ["", "a", "a/", "a/b", "ab", "b", "～", "～a", "😀", "😀a", "😁"];

for (const [body, holds] of [
  ["b(y), starts_with(y, x)", (x, y) => y.startsWith(x)],
  ['b(y), starts_with(y, cat(x, "/")), y > "a"', (x, y) => y.startsWith(`${x}/`)],
  ['b(y), x < y, y <= cat(x, "～")', (x, y) => order(x, y) < 0 && order(y, `${x}～`) <= 0],
  [
    "y = max z : { b(z), starts_with(z, x) }",
    (x, y) => y === WORDS.findLast((z) => z.startsWith(x)),
  ],
  ["y = min z : { b(z), z > x }", (x, y) => WORDS.indexOf(y) === WORDS.indexOf(x) + 1],
]) {
  test(`${body} finds its strings by bisection`, async () => {
    const { createProgram, run } = await load(`@def a(string) input. @def b(string) input.
      @def out(string, string) output. out(x, y) :- a(x), ${body}.`);
    const rows = WORDS.toReversed().map((word) => [word]);
    const pairs = WORDS.flatMap((x) => WORDS.filter((y) => holds(x, y)).map((y) => [x, y]));
    assert.equal(sorted(run({ a: rows, b: rows }).out), sorted(pairs));

    const program = createProgram();
    for (let i = 0; i < COUNT; i++) {
      program.input.a.add(`packages/${i + COUNT}`);
      program.input.b.add(`packages/${i + COUNT}/index`);
    }
    assert.ok(stepsOf(program, program.run) < COUNT * 50);
  });
}

test("a range whose variable a relation supplies is never listed", async () => {
  const { run } = await load(`@def at(u64) input. @def out(u64) output.
    out(t) :- t = range(5, 18446744073709551615), at(t).`);
  assert.equal(run({ at: [[4], [5]] }, { budget: { milliseconds: 5000 } }).out.toArray(), [[5n]]);
});

test.run();
