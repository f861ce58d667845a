// Graphs large enough to take the agenda through each of its orders.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { load, sorted } from "../support/modules.js";
import { forAllDice } from "./dice.js";
import { evaluateNaively } from "./naive.js";
import { programText } from "./program-text.js";
import { checkProof } from "./proof-checker.js";
import { EXTERNS } from "./random-body.js";

const term = (text) => {
  if (text === "0") return { constant: 0, type: "i32" };
  const [left, right] = text.split("+").map((variable) => ({ variable }));
  return right ? { operator: "+", left, right, type: "i32" } : left;
};

/** `rules` are written as "d y c+w < d x c, e x y w". A relation in capitals keeps all its rows. */
function subjectOf(rules, best) {
  const atom = (text) => {
    const [relation, ...args] = text.split(" ");
    return { relation: relation.toLowerCase(), args: args.map(term), isPlain: /[A-Z]/.test(text) };
  };
  const parsed = rules.map((rule) => {
    const [head, body] = rule.split(" < ");
    return { heads: [atom(head)], body: body.split(", ").map(atom) };
  });
  const heads = new Map(parsed.map(({ heads: [head] }) => [head.relation, head]));
  const declared = (name, arity, rest) => ({ name, types: Array(arity).fill("i32"), ...rest });
  const relations = [
    declared("e", 3, { input: true, level: 0 }),
    declared("s", 1, { input: true, level: 0 }),
    ...[...heads].map(([name, { args, isPlain }]) =>
      declared(name, args.length, { output: true, level: 1, best: isPlain ? undefined : best }),
    ),
  ];
  const program = { relations, rules: parsed };
  return { ...program, ...programText(program) };
}

const SHAPES = {
  "one source": [["d x 0 < s x", "d y c+w < d x c, e x y w"], 150],
  "many sources": [["d x x 0 < s x", "d r y c+w < d r x c, e x y w"], 30],
  "two halves": [["d x y w < e x y w", "d x z a+b < d x y a, d y z b"], 12],
  "two relations": [["a x 0 < s x", "b y c+w < a x c, e x y w", "a x c < b x c"], 60],
  "two with sources": [
    ["a x x 0 < s x", "b y r c+w < a r x c, e x y w", "a r y c+w < b x r c, e x y w"],
    20,
  ],
  "a plain relation between": [
    ["d x 0 < s x", "d y c+w < d x c, e x y w", "T y < d x c, e x y w, s y", "d y y < t y"],
    40,
  ],
};

/** No cycle makes a path better. Heights make steps of both signs, and leave each cycle's sum alone. */
function randomFacts(dice, towns, best) {
  const sign = best === "min" ? 1 : -1;
  const kind = dice.pick(["acyclic", "looped", "uphill", "flat"]);
  const loops = dice.pick([1, 20]);
  const heights = dice.times(towns, () => (kind === "uphill" ? dice.below(40) : 0));
  const e = dice.times(towns * 3, () => {
    const from = dice.below(towns);
    if (kind === "looped" && dice.chance(loops)) return [from, dice.below(from + 1), sign * 5000];
    if (kind === "acyclic" || kind === "looped")
      return [from, from + 1 + dice.below(3), sign * (3 - dice.below(20))];
    const to = dice.below(towns);
    return [from, to, sign * (dice.below(30) + heights[to] - heights[from])];
  });
  const s = dice.times(dice.pick([1, 3, towns]), (town) => [town]);
  return { e: e.map((row) => row.map((value) => value | 0)), s };
}

for (const [salt, [name, [rules, towns]]] of Object.entries(SHAPES).entries()) {
  test(`${name}: rows and proofs agree with the naive evaluator`, () =>
    forAllDice(6, 200 + salt, async (dice) => {
      const best = dice.pick(["min", "max"]);
      const subject = subjectOf(rules, best);
      const facts = randomFacts(dice, towns, best);
      const model = evaluateNaively(subject, facts);
      for (const explain of [false, true]) {
        const outputs = (await load(subject.text, { explain })).run(facts, { externs: EXTERNS });
        for (const [relation, output] of Object.entries(outputs)) {
          assert.equal(sorted(output), sorted(model[relation]), JSON.stringify(facts));
          for (const row of explain ? model[relation].slice(-10) : [])
            checkProof(output.explain(...row), { ...subject, facts, model });
        }
      }
    }));
}

const STEPS = 20_000;
const range = (count) => Array.from({ length: count }, (_, i) => i);

// Rounds alone would derive about half of STEPS rows for each key.
for (const shape of ["one source", "two relations"]) {
  test(`${shape}: a longest path among a few cycles derives a few rows for each key`, async () => {
    const { run } = await load(subjectOf(SHAPES[shape][0], "max").text);
    const e = range(STEPS).flatMap((i) => [
      [i, i + 2, 1],
      [i, i + 1, 1],
    ]);
    const loops = [
      [STEPS - 1, 0, -STEPS],
      [5000, 4000, -2000],
    ];
    const facts = { e: [...e, ...loops], s: range(STEPS).map((i) => [i]) };
    const [longest] = Object.values(run(facts, { externs: EXTERNS, budget: { rows: STEPS * 16 } }));
    assert.equal(longest.where([STEPS]), [[STEPS, STEPS]]);
  });
}

test("a knapsack derives a few rows for each key", async () => {
  const { run } = await load(`@def item(u32, u32, u32) input. @def k(u32, u32, max u32) output.
    k(0, 0, 0).
    k(i + 1, w, v) :- k(i, w, v), item(i, _, _).
    k(i + 1, w + a, v + b) :- k(i, w, v), item(i, a, b), w + a <= 300.`);
  const item = range(200).map((i) => [i, 1 + ((i * 7) % 13), 1 + ((i * 11) % 17)]);
  const table = [0, ...Array(300).fill(-Infinity)];
  for (const [, weight, value] of item)
    for (let w = 300; w >= weight; w--) table[w] = Math.max(table[w], table[w - weight] + value);
  const { k } = run({ item }, { budget: { rows: 200 * 300 * 2 } });
  assert.equal(k.where([200, 300]), [[200, 300, table[300]]]);
});

for (const best of ["min", "max"]) {
  test(`the ${best} string of a long chain is passed along it once`, async () => {
    const { run } =
      await load(`@def link(string, string) input. @def c(string, ${best} string) output.
      c(a, a), c(b, b) :- link(a, b).
      c(b, name) :- c(a, name), (link(a, b); link(b, a)).`);
    const town = (i) => `a long common prefix ${100_000 + i}`;
    const link = range(STEPS).map((i) => [town(i), town(i + 1)]);
    const { c } = run({ link }, { budget: { rows: STEPS * 4 } });
    assert.is(c.where({ 1: town(best === "min" ? 0 : STEPS) }).length, STEPS + 1);
  });
}

test("strings that an extern makes during the recursion compete by code point", async () => {
  const { run } = await load(`@extern name(u32) string. @def c(u32, max string) output.
    c(0, "").
    c(x + 1, s), c(x + 1, name(x)) :- c(x, s), x < 3.`);
  const { c } = run({}, { externs: { name: (x) => ["～", "😀", "z"][x] } });
  assert.equal(
    sorted(c),
    sorted([
      [0, ""],
      [1, "～"],
      [2, "😀"],
      [3, "😀"],
    ]),
  );
});

test.run();
