import { test } from "uvu";
import * as assert from "uvu/assert";
import { generate } from "../support/modules.js";
import { typeErrors } from "../support/typecheck.js";
import { forAllDice } from "./dice.js";
import { exercise } from "./exercise.js";
import { SHAPES } from "./plan-shapes.js";

const modules = [];

for (const [salt, [optimization, shape]] of Object.entries(SHAPES).entries()) {
  const [subjectFrom, count, rounds] = shape;
  test(`programs for ${optimization} agree with the naive evaluator, with it and without`, async () => {
    let reached = 0;
    await forAllDice(count, 140 + salt, async (dice) => {
      const subject = subjectFrom(dice);
      const disable = dice.chance(15) ? [optimization] : [];
      const plan = await generate(subject.text, { emit: "plan", disable });
      if (plan.includes(`[${optimization}]`)) {
        assert.equal(disable, []);
        if (reached++ < 8) modules.push(await generate(subject.text));
      }
      await exercise(subject, { disable }, rounds, dice);
    });
    assert.ok(reached > count / 4, `only ${reached} programs reached it`);
  });
}

test("their modules pass strict tsc", () => {
  assert.equal(
    typeErrors(Object.fromEntries(modules.map((code, i) => [`shape${i}.ts`, code]))),
    [],
  );
});

test.run();
