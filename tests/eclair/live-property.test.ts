import { test } from "uvu";
import { forAllDice } from "./dice.js";
import { exercise, randomSubject } from "./exercise.js";
import { spreadOverFiles } from "./random-files.js";

const MODES = [
  [{ incremental: true }, 120],
  [{ incremental: true, explain: true }, 70],
  [{ explain: true }, 30],
];

for (const [salt, [options, count]] of MODES.entries()) {
  test(`with ${Object.keys(options).join(" and ")}, rows, changes and proofs agree with the naive evaluator`, () =>
    forAllDice(count, 100 + salt, (dice) => exercise(randomSubject(dice), options, 8, dice)));
}

test("a program that is spread over files which import each other agrees with it too", () =>
  forAllDice(30, 110, (dice) => {
    const options = { incremental: dice.chance(50), explain: dice.chance(70) };
    return exercise(spreadOverFiles(randomSubject(dice), dice), options, 4, dice);
  }));

test.run();
