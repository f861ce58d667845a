import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { OPTIMIZATIONS } from "../../src/datalog/optimizations.js";
import { evaluate, generate, sorted } from "../support/modules.js";
import { typeErrors } from "../support/typecheck.js";
import { evaluateNaively } from "./naive.js";
import { diceFrom, EXTERNS, programText, randomProgram, randomRow } from "./random-program.js";

const SEED = Number(process.env.PHYLLO_SEED ?? 1);
const EFFORT = Number(process.env.PHYLLO_EFFORT ?? 1);

function forRandomPrograms(count, salt, check) {
  const property = fc.asyncProperty(fc.gen(), async (gen) => {
    const dice = diceFrom(gen);
    const program = randomProgram(dice);
    await check(program, programText(program, dice.shuffle), dice);
  });
  return fc.assert(property, {
    seed: SEED * 1000 + salt,
    numRuns: count * EFFORT,
    unbiased: true,
    endOnFailure: true,
    // The draws say nothing; the error holds the program and its facts.
    reporter: ({ failed, errorInstance }) => {
      if (failed) throw errorInstance;
    },
  });
}

/** Takes a module through three rounds of changes, comparing each run with a fresh naive one. */
function exercise(code, program, text, dice) {
  const instance = evaluate(code).createProgram({ externs: EXTERNS });
  const inputs = program.relations.filter(({ input }) => input);
  const facts = Object.fromEntries(inputs.map(({ name }) => [name, []]));
  for (let round = 0; round < 3; round++) {
    for (const relation of inputs)
      change(relation, instance.input[relation.name], facts, round === 0 ? 12 : 4, dice);
    instance.run();
    const expected = evaluateNaively(program, facts);
    for (const { name } of program.relations.filter(({ output }) => output)) {
      assert.equal(
        sorted(instance.output[name]),
        sorted(expected[name]),
        `${name} in\n${text}\non ${JSON.stringify(facts)}`,
      );
    }
  }
}

function change(relation, input, facts, steps, dice) {
  const { name } = relation;
  for (let step = dice.below(steps + 1); step > 0; step--) {
    const row =
      facts[name].length > 0 && dice.chance(25)
        ? dice.pick(facts[name])
        : randomRow(dice, relation);
    if (dice.chance(2)) {
      input.clear();
      facts[name] = [];
    } else if (dice.chance(25)) {
      input.delete(...row);
      facts[name] = facts[name].filter((other) => JSON.stringify(other) !== JSON.stringify(row));
    } else {
      input.add(...row);
      facts[name].push(row);
    }
  }
}

test("modules agree with the naive evaluator, and the programs reach every optimization", async () => {
  const reached = new Set();
  await forRandomPrograms(400, 0, async (program, text, dice) => {
    for (const [, name] of (await generate(text, { emit: "plan" })).matchAll(/\[([a-z-]+)\]$/gm))
      reached.add(name);
    exercise(await generate(text), program, text, dice);
  });
  assert.equal([...reached].sort(), [...OPTIMIZATIONS].sort());
});

for (const [salt, disable] of [...OPTIMIZATIONS.map((name) => [name]), OPTIMIZATIONS].entries()) {
  test(`modules agree with it without ${disable.join(", ")}`, () =>
    forRandomPrograms(30, salt + 1, async (program, text, dice) => {
      const plan = await generate(text, { emit: "plan", disable });
      assert.equal(
        disable.filter((name) => plan.includes(`[${name}]`)),
        [],
      );
      exercise(await generate(text, { disable }), program, text, dice);
    }));
}

test("random modules pass strict tsc", async () => {
  const modules = [];
  await forRandomPrograms(80, 99, async (_, text) => void modules.push(await generate(text)));
  assert.equal(
    typeErrors(Object.fromEntries(modules.map((code, i) => [`random${i}.ts`, code]))),
    [],
  );
});

test.run();
