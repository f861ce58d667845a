import fc from "fast-check";
import * as terms from "phyllo/runtime/eyelog/v1";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { forAllDice } from "../eclair/dice.js";
import { evaluate, generate, load } from "../support/modules.js";
import { typeErrors } from "../support/typecheck.js";
import { naiveAnswers } from "./naive.js";
import { randomClauses } from "./random-clauses.js";
import { randomDatalog } from "./random-datalog.js";
import { answersTo, programOf } from "./support.js";

const { atom, compound, formatTerm, list, number, parseTerm, string, variable } = terms;

const anyText = fc.oneof(
  fc.string({ unit: fc.constantFrom(..."aA_1-+.,|:%'\"\\()[] \n\t\r\0é😀"), maxLength: 4 }),
  fc.string({ unit: "binary", maxLength: 4 }),
);
const { term: anyTerm } = fc.letrec((tie) => ({
  term: fc.oneof(
    { depthSize: "small", maxDepth: 4 },
    anyText.map(atom),
    anyText.map(string),
    fc.oneof(fc.bigInt(), fc.double({ noNaN: true, noDefaultInfinity: true })).map(number),
    fc.constantFrom(number("007"), number("-0"), number("1E+6"), atom("[]"), variable("X")),
    fc
      .tuple(fc.oneof(anyText, fc.constantFrom(",", ".", "[]", "-")), tie("some"))
      .map(([name, args]) => compound(name, ...args)),
    fc
      .tuple(tie("some"), fc.option(tie("term"), { nil: undefined }))
      .map((parts) => list(...parts)),
  ),
  some: fc.array(tie("term"), { maxLength: 3 }),
}));

test("printed terms read back, as goals and as source text", async () => {
  const samples = fc.sample(anyTerm, { numRuns: 1500, seed: Number(process.env.PHYLLO_SEED ?? 1) });
  const clauses = samples.map((term, at) => `sample(${at}, x, ${formatTerm(term)}).`);
  const program = await programOf(clauses.join("\n"));
  samples.forEach((term, at) => {
    const printed = formatTerm(term);
    assert.is(formatTerm(parseTerm(printed)), printed);
    const answers = program.query`eq(${term}, ${parseTerm(printed)}), sample(${at}, x, ${term})`;
    assert.is([...answers].length, 1, printed);
  });
});

test("Datalog programs give the same answers as in Eclair, however they are called", () =>
  forAllDice(60, 0, async (dice) => {
    const { relations, eclair, eyelog, added } = randomDatalog(dice);
    const output = (await load(eclair)).run();
    // In a box, the same values are outside the Datalog fragment, so only tabling can find them.
    for (const box of [String, (value) => `box(${value})`]) {
      const module = evaluate(await generate(eyelog(box), { language: "eyelog" }));
      const newProgram = () => {
        const program = module.createProgram();
        program.add(added(box));
        return program;
      };
      const reused = newProgram();
      for (const { name, arity } of relations) {
        for (let call = 0; call < 6; call++) {
          const bound = dice.times(arity, () => (dice.chance(50) ? dice.below(5) : undefined));
          const rows = output[name]
            .toArray()
            .filter((row) => row.every((value, at) => value === (bound[at] ?? value)));
          const expected = rows.map((row) => row.filter((_, at) => bound[at] === undefined));
          const goal = `${name}(${bound.map((value, at) => box(value ?? `V${at}`))})`;
          assert.equal(
            [...new Set(answersTo(call % 2 ? reused : newProgram(), goal))].sort(),
            expected.map((row) => row.join(" & ") || "yes").sort(),
            `${goal} in\n${eyelog(box)}\nwith ${added(box)}`,
          );
        }
      }
    }
  }));

test("compiled clauses answer as a naive interpreter does, and pass strict tsc", async () => {
  const modules = [];
  let answered = 0;
  await forAllDice(150, 1, async (dice) => {
    const { clauses, text, goals } = randomClauses(dice);
    const code = await generate(text, { language: "eyelog" });
    modules.push([`random${modules.length}.ts`, code]);
    const program = evaluate(code).createProgram();
    for (const goal of goals) {
      const expected = naiveAnswers(clauses, goal);
      if (expected === undefined) continue;
      answered += Math.min(expected.length, 1);
      const found = answersTo(program, `eq(Goal, ${formatTerm(goal)}), ${formatTerm(goal)}`);
      assert.equal(
        found.map(numberVariables),
        expected.map(numberVariables),
        `${formatTerm(goal)} in\n${text}`,
      );
    }
  });
  assert.ok(answered > 200, `only ${answered} goals had answers`);
  assert.equal(typeErrors(Object.fromEntries(modules.slice(0, 50))), []);
});

function numberVariables(text) {
  const names = [];
  return text.replace(/\b_\w+/g, (name) => `_${names.indexOf(name) + 1 || names.push(name)}`);
}

test.run();
