import { test } from "uvu";
import * as assert from "uvu/assert";
import { load } from "../support/modules.js";
import { forAllDice } from "./dice.js";
import { exactSum } from "./naive.js";

const module =
  load(`@def v(id: u32, x: f64) input. @def total(f64) output. @def average(f64) output.
  total(s) :- s = sum x : { v(_, x) }.
  average(m) :- m = mean x : { v(_, x) }.`);

async function sumAndMean(values) {
  const { total, average } = (await module).run({ v: values.map((x, id) => [id, x]) });
  return [total.toArray()[0]?.[0], average.toArray()[0]?.[0]];
}

const { MAX_VALUE, MIN_VALUE } = Number;

for (const [values, expected] of [
  [
    [0.1, 0.1, 0.1],
    [0.30000000000000004, 0.1],
  ],
  [
    [0.1, 0.2, 0.3],
    [0.6, 0.2],
  ],
  [
    [1.7e308, 1.5e308, -1.7e308],
    [1.5e308, 5e307],
  ],
  [
    [1.7e308, 1.5e308],
    [Infinity, 1.6e308],
  ],
  [
    [1.7e308, 1.5e308, -Infinity],
    [-Infinity, -Infinity],
  ],
  [
    [Infinity, -Infinity],
    [undefined, undefined],
  ],
  [
    [MAX_VALUE, MIN_VALUE, -MAX_VALUE],
    [MIN_VALUE, 0],
  ],
  [
    [1e100, 1, -1e100],
    [1, 1 / 3],
  ],
]) {
  test(`the sum and mean of ${values.join(", ")} are ${expected.join(" and ")}, in either order`, async () => {
    assert.equal(await sumAndMean(values), expected);
    assert.equal(await sumAndMean(values.toReversed()), expected);
  });
}

test("sums and means of any magnitudes are rounded once", () =>
  forAllDice(1500, 300, async (dice) => {
    const exponents = dice.pick([
      [0],
      [-1074, -1070],
      [970, 971, 900],
      [-60, -53, 0, 53],
      [971, -1074],
    ]);
    const values = dice.times(1 + dice.below(7), () => {
      const digits = dice.pick([
        1,
        3,
        2 ** 53 - 1,
        dice.below(2 ** 20) * dice.below(2 ** 20) * 7919,
      ]);
      return dice.pick([1, -1]) * digits * 2 ** dice.pick(exponents) + 0;
    });
    const expected = [exactSum(values) + 0, exactSum(values, values.length) + 0];
    assert.equal(await sumAndMean(values), expected, values.join(", "));
  }));

test.run();
