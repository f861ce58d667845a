import { test } from "uvu";
import * as assert from "uvu/assert";
import { DEMAND_OPTIMIZATIONS, OPTIMIZATIONS as ALL } from "../../src/datalog/optimizations.js";
import { generate } from "../support/modules.js";
import { typeErrors } from "../support/typecheck.js";
import { forAllDice } from "./dice.js";
import { exercise, randomSubject } from "./exercise.js";
import { SHAPES } from "./plan-shapes.js";
import { randomTwins } from "./random-twins.js";

// The others have tests of their own, whose programs ask for something.
const OPTIMIZATIONS = ALL.filter((name) => !DEMAND_OPTIMIZATIONS.includes(name));

const FEATURES = [
  /count +:/,
  /sum \S+ :/,
  /min \S+ :/,
  /max \S+ :/,
  /mean \S+ :/,
  /; /,
  /partial /,
  /%/,
  /i32\(/,
  /f64\(/,
];

test("modules agree with the naive evaluator, and the programs reach every optimization and feature", async () => {
  let plans = "";
  let texts = "";
  await forAllDice(300, 0, async (dice) => {
    const subject = randomSubject(dice);
    plans += await generate(subject.text, { emit: "plan" });
    texts += subject.text;
    await exercise(subject, {}, 4, dice);
  });
  assert.equal(
    OPTIMIZATIONS.filter((name) => !(name in SHAPES) && !plans.includes(`[${name}]`)),
    [],
  );
  assert.equal(
    FEATURES.filter((feature) => !feature.test(plans)),
    [],
  );
  const forms = ["split(", "range(", "cat(", "u64(", "count distinct", "!= null", "Role("];
  assert.equal(
    forms.filter((form) => !texts.includes(form)),
    [],
  );
});

test("aggregates that are nearly the same keep their own results", () =>
  forAllDice(40, 98, (dice) => exercise(randomSubject(dice, randomTwins(dice)), {}, 2, dice)));

for (const [salt, disable] of [...OPTIMIZATIONS.map((name) => [name]), OPTIMIZATIONS].entries()) {
  test(`modules agree with it without ${disable.join(", ")}`, () =>
    forAllDice(20, salt + 1, async (dice) => {
      const subject = randomSubject(dice);
      const plan = await generate(subject.text, { emit: "plan", disable });
      assert.equal(
        disable.filter((name) => plan.includes(`[${name}]`)),
        [],
      );
      await exercise(subject, { disable }, 3, dice);
    }));
}

test("random modules pass strict tsc", async () => {
  const modules = [];
  await forAllDice(50, 99, async (dice) => {
    const options = dice.chance(75) ? {} : { incremental: dice.chance(50), explain: true };
    modules.push(await generate(randomSubject(dice).text, options));
  });
  assert.equal(
    typeErrors(Object.fromEntries(modules.map((code, i) => [`random${i}.ts`, code]))),
    [],
  );
});

test.run();
