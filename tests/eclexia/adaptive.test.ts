// Random adaptive functions are called until nothing fits, beside a model that tries every option,
// and that finds each dual by maximizing the linear program's dual function.
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadEclexia } from "./support.js";

const NAMES = ["a", "b", "c"];
const MOST_CALLS = 12;

const perResource = (arbitrary) => fc.array(arbitrary, { minLength: 3, maxLength: 3 });
const problems = fc.record({
  budgets: perResource(fc.oneof(fc.integer({ min: 0, max: 60 }), fc.constant(Infinity))),
  bases: perResource(fc.integer({ min: 0, max: 5 })),
  ceiling: fc.integer({ min: 5, max: 30 }),
  goal: fc.tuple(fc.constantFrom("minimize", "maximize"), fc.nat(2)),
  options: fc.array(
    fc.record({ amounts: perResource(fc.nat(20)), skipsEvery: fc.integer({ min: 2, max: 9 }) }),
    { minLength: 1, maxLength: 5 },
  ),
});

function sourceOf({ bases, ceiling, goal, options }) {
  const solutions = options.map(
    ({ amounts, skipsEvery }, i) => `
      @solution "o${i}": @when: call % ${skipsEvery} != 0
        @provides: ${amounts.map((amount, j) => `${NAMES[j]}: ${amount}`).join(", ")} { ${i} }`,
  );
  return `
    ${NAMES.map((name, j) => `resource ${name} { shadow: ${bases[j]} }`).join("\n")}
    pub adaptive fn pick(call: Int) -> Int
      @requires: a <= ${ceiling} @optimize: ${goal[0]} ${NAMES[goal[1]]} { ${solutions.join("")} }`;
}

const isClose = (a, b) => Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b), 1e-3);

/** The least price that maximizes `min(rest + price * (amount - left))`. It is 0, or where two lines meet. */
function dualOf(lines, left) {
  const valueAt = (price) =>
    Math.min(...lines.map(({ rest, amount }) => rest + price * (amount - left)));
  const meetings = lines.flatMap((p) =>
    lines.map((q) => (p.rest - q.rest) / (q.amount - p.amount)),
  );
  const prices = [0, ...meetings.filter((price) => price > 0 && price < Infinity)];
  const best = Math.max(...prices.map(valueAt));
  return Math.min(...prices.filter((price) => isClose(valueAt(price), best)));
}

class Model {
  usage = [0, 0, 0];
  duals = [0, 0, 0];

  constructor(problem) {
    Object.assign(this, problem);
  }

  curve(j) {
    return (
      this.bases[j] * Math.exp(2 * (this.budgets[j] === 0 ? 1 : this.usage[j] / this.budgets[j]))
    );
  }

  price(j) {
    return Math.max(this.curve(j), this.duals[j]);
  }

  pick(call) {
    const left = (j) => this.budgets[j] - this.usage[j];
    const fits = ({ amounts }, except) =>
      amounts.every((amount, j) => j === except || amount <= left(j));
    const cost = ({ amounts }, priceOf) =>
      amounts.reduce((sum, amount, j) => sum + amount * priceOf(j), 0);
    const candidates = this.options.filter(
      ({ amounts, skipsEvery }) => call % skipsEvery !== 0 && amounts[0] <= this.ceiling,
    );
    const fitting = candidates.filter((option) => fits(option));
    if (fitting.length === 0) return undefined;
    this.duals = NAMES.map((_, j) => {
      const lines = candidates
        .filter((option) => fits(option, j))
        .map((option) => ({
          amount: option.amounts[j],
          rest: cost(option, (k) => (k === j ? 0 : this.curve(k))),
        }));
      return left(j) === Infinity ? 0 : dualOf(lines, left(j));
    });
    const costs = fitting.map((option) => cost(option, (j) => this.price(j)));
    const [direction, resource] = this.goal;
    const sign = direction === "minimize" ? 1 : -1;
    const [chosen] = fitting
      .filter((_, i) => isClose(costs[i], Math.min(...costs)))
      .sort((p, q) => sign * (p.amounts[resource] - q.amounts[resource]));
    chosen.amounts.forEach((amount, j) => (this.usage[j] += amount));
    return this.options.indexOf(chosen);
  }
}

test("choices, usage and prices agree with brute force as budgets drain", async () => {
  const seen = { binding: 0, exhausted: 0 };
  const agrees = async (problem) => {
    const { pick, resources } = await loadEclexia(sourceOf(problem));
    const model = new Model(problem);
    NAMES.forEach((name, j) => resources.setBudget(name, problem.budgets[j]));
    for (let call = 1; call <= MOST_CALLS; call++) {
      const expected = model.pick(call);
      if (expected === undefined) {
        seen.exhausted++;
        assert.throws(
          () => pick(BigInt(call)),
          ({ name }) => name === "ResourceExhaustionError",
        );
      } else {
        assert.is(pick(BigInt(call)), BigInt(expected));
      }
      NAMES.forEach((name, j) => {
        assert.is(resources.usage(name), model.usage[j]);
        assert.ok(isClose(resources.price(name), model.price(j)), `the price of ${name}`);
        if (model.duals[j] > model.curve(j)) seen.binding++;
      });
    }
  };
  await fc.assert(fc.asyncProperty(problems, agrees), { seed: 6, numRuns: 100 });
  assert.ok(seen.binding > 20 && seen.exhausted > 20, JSON.stringify(seen));
});

test.run();
