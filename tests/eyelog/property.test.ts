import { Allowance } from "#runtime/eyelog/tabling/allowance.js";
import { Subsumption } from "#runtime/eyelog/tabling/subsumption.js";
import fc from "fast-check";
import * as terms from "phyllo/runtime/eyelog/v1";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { forAllDice } from "../eclair/dice.js";
import { evaluate, generate, load } from "../support/modules.js";
import { typeErrors } from "../support/typecheck.js";
import { naiveAnswers, numberVariables } from "./naive.js";
import { randomClauses } from "./random-clauses.js";
import { randomDatalog } from "./random-datalog.js";
import { randomNegation } from "./random-negation.js";
import { randomRecursion } from "./random-recursion.js";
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
            [
              ...new Set(asIfLarge(dice, () => answersTo(call % 2 ? reused : newProgram(), goal))),
            ].sort(),
            expected.map((row) => row.join(" & ") || "yes").sort(),
            `${goal} in\n${eyelog(box)}\nwith ${added(box)}`,
          );
        }
      }
    }
  }));

/** Checks each goal of `count` programs, and gives their modules. */
async function compareWithNaive(count, salt, randomProgram) {
  const modules = [];
  let answered = 0;
  await forAllDice(count, salt, async (dice) => {
    const { clauses, text, goals } = randomProgram(dice);
    const code = await generate(text, { language: "eyelog" });
    modules.push([`random${modules.length}.ts`, code]);
    const program = evaluate(code).createProgram();
    // A Datalog predicate gives each answer once, in an order of its own.
    const comparable = (answers) => {
      const texts = answers.map(numberVariables);
      return code.includes("evaluate:") ? texts.length > 0 : texts;
    };
    for (const goal of goals) {
      const expected = naiveAnswers(clauses, goal);
      if (expected === undefined) continue;
      answered += Math.min(expected.length, 1);
      const query = `eq(Goal, ${formatTerm(goal)}), ${formatTerm(goal)}`;
      const found = asIfLarge(dice, () => answersTo(program, query));
      assert.equal(comparable(found), comparable(expected), `${formatTerm(goal)} in\n${text}`);
    }
  });
  assert.ok(answered > 200, `only ${answered} goals had answers`);
  return modules;
}

/**
 * Has a small search behave as large ones do: all, some or few of its calls are watched, and narrow
 * calls may read the tables of general ones.
 */
function asIfLarge(dice, search) {
  const { hasCredit, mayBorrow } = Allowance.prototype;
  const period = dice.pick([1, 3, 7]);
  let asked = dice.below(period);
  Allowance.prototype.hasCredit = Allowance.prototype.mayBorrow = () => ++asked % period === 0;
  const { isWorthwhile } = Subsumption.prototype;
  if (dice.chance(70)) Subsumption.prototype.isWorthwhile = () => true;
  try {
    return search();
  } finally {
    Object.assign(Allowance.prototype, { hasCredit, mayBorrow });
    Object.assign(Subsumption.prototype, { isWorthwhile });
  }
}

test("compiled clauses answer as a naive interpreter does, and pass strict tsc", async () => {
  const modules = await compareWithNaive(120, 1, randomClauses);
  assert.equal(typeErrors(Object.fromEntries(modules.slice(0, 40))), []);
});

test("so do recursive ones over compound terms, whether or not they become functions", async () => {
  const modules = await compareWithNaive(150, 2, randomRecursion);
  const direct = modules.filter(([, code]) => code.includes("m.direct.begin"));
  assert.ok(direct.length > modules.length / 2, `only ${direct.length} programs had functions`);
  assert.equal(typeErrors(Object.fromEntries(direct.slice(0, direct.length / 3))), []);
});

test("recursion through not and once has its well-founded answers, or names a cycle", async () => {
  const outcomes = { answered: 0, refused: 0 };
  await forAllDice(150, 3, async (dice) => {
    const { text, goals, certain, possible } = randomNegation(dice);
    const program = await programOf(text, { limits: { steps: 1e7 } });
    for (const goal of [...goals, "t(_N, _B)"]) {
      const asked = goals.includes(goal) ? [goal] : goals;
      let found;
      try {
        found = asIfLarge(dice, () => answersTo(program, `eq(Goal, ${goal}), ${goal}`));
      } catch (error) {
        assert.ok(error.cycle && possible.size > certain.size, `${error} for ${goal} in\n${text}`);
        outcomes.refused++;
        continue;
      }
      outcomes.answered++;
      for (const model of [certain, possible])
        assert.equal(
          [...new Set(found)].sort(),
          asked.filter((each) => model.has(each)).sort(),
          `${goal} in\n${text}`,
        );
    }
  });
  assert.ok(outcomes.answered > 500 && outcomes.refused > 50, JSON.stringify(outcomes));
});

test.run();
