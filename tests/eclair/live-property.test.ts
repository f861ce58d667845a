import { test } from "uvu";
import { forAllDice } from "./dice.js";
import { exercise, randomSubject } from "./exercise.js";

const MODES = [
  [{ incremental: true }, 120],
  [{ incremental: true, explain: true }, 70],
  [{ explain: true }, 30],
];

for (const [salt, [options, count]] of MODES.entries()) {
  test(`with ${Object.keys(options).join(" and ")}, rows, changes and proofs agree with the naive evaluator`, () =>
    forAllDice(count, 100 + salt, (dice) => exercise(randomSubject(dice), options, 8, dice)));
}

test.run();
