// Programs whose rules hold nearly the same aggregate. Independent random aggregates never print
// alike, so they cannot show that one is taken for another.
import { atom, WILDCARD } from "./random-body.js";

const variable = (name) => ({ variable: name });
const number = (constant, type = "u32") => ({ constant, type });
const input = (name, types) => ({ name, types, level: 0, input: true });

const PAIRS = input("pairs", ["u32", "u32"]);
/** The same stored value can stand for 2^32 - 1 in one of these, and for -1 in the other. */
const GROUPS = { u32: input("unsigned", ["u32"]), i32: input("signed", ["i32"]) };

export function randomTwins(dice) {
  const aggregate = dice.pick(["count", "sum", "mean", "max"]);
  const [c, g] = [variable("c"), variable("g")];
  const test = () => ({
    operator: dice.pick(["<", ">", "!="]),
    left: c,
    right: number(dice.pick([1, 2, 33])),
  });
  const tests = dice.times(2, test);

  /** All twins share the tests, and differ in a few of the ways that printing hides. */
  const twin = (position) => {
    const type = dice.pick(["u32", "i32"]);
    // The compiler names the variable for a wildcard `value`.
    const first = () => (dice.chance(70) ? WILDCARD : variable("value"));
    const read = () => atom(PAIRS, [first(), c]);
    const alternatives = dice.chance(50)
      ? [read(), { branches: tests.map((each) => [each]) }]
      : [{ branches: tests.map((each) => [read(), each]) }];
    const isPositive = { operator: ">", left: g, right: number(0, type) };
    const value = aggregate === "count" ? undefined : c;
    const right = { aggregate, value, body: [...alternatives, isPositive], type: "u32" };
    const types = [type, aggregate === "mean" ? "f64" : "u32"];
    const relation = { name: `twin${position}`, types, level: 1, output: true };
    const body = [atom(GROUPS[type], [g]), { operator: "=", left: variable("n"), right }];
    return { relation, rule: { heads: [atom(relation, [g, variable("n")])], body } };
  };
  const twins = dice.times(4, twin);
  return {
    relations: [PAIRS, ...Object.values(GROUPS), ...twins.map(({ relation }) => relation)],
    rules: twins.map(({ rule }) => rule),
  };
}
