// Recursive rules that pass a column on as a set, which the general generator seldom makes long.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { generate } from "../support/modules.js";
import { typeErrors } from "../support/typecheck.js";
import { forAllDice } from "./dice.js";
import { exercise } from "./exercise.js";
import { programText } from "./program-text.js";
import { atom, WILDCARD } from "./random-body.js";

const relation = (name, arity, role) => ({ name, types: Array(arity).fill("u32"), [role]: true });
const variable = (name) => ({ variable: name });

function randomSubject(dice) {
  const inputs = [relation("pair", 2, "input"), relation("triple", 3, "input")].map((each) => ({
    ...each,
    level: 0,
  }));
  const derived = { ...relation("r", dice.pick([2, 2, 3]), "output"), level: 1 };
  const filler = () =>
    dice.pick([
      WILDCARD,
      { constant: 1, type: "u32" },
      variable("k"),
      variable("a"),
      variable("b"),
    ]);
  /** An atom that has these two variables, and `filler` wherever else it has room. */
  const link = (over, from, to) => {
    const terms = dice.chance(75) ? [variable(from), variable(to)] : [variable(to), variable(from)];
    if (over.types.length > 2) terms.splice(dice.below(3), 0, filler());
    return atom(over, terms);
  };
  const links = dice.pick(["ax ab by", "ax ab bc cy", "aw wx ab by", "ax kb by"]).split(" ");
  const recursive = dice.below(links.length);
  const body = links.map((names, at) =>
    link(at === recursive || dice.chance(15) ? derived : dice.pick(inputs), ...names),
  );
  const [left, right] = dice.times(2, () => variable(dice.pick([..."abx"])));
  if (dice.chance(25)) body.push({ operator: "!=", left, right });
  if (dice.chance(25))
    body.push({ ...atom(inputs[0], [left, dice.pick([right, WILDCARD])]), negated: true });
  const base = [..."xzy"].slice(-derived.types.length).map(variable);
  const head = [
    ...(base.length > 2 ? [variable(dice.pick([..."abx"]))] : []),
    variable("x"),
    variable("y"),
  ];
  const program = {
    relations: [...inputs, derived],
    rules: [
      { heads: [atom(derived, base)], body: [atom(inputs[base.length - 2], base)] },
      { heads: [atom(derived, head)], body },
    ],
  };
  return { ...program, ...programText(program, dice.shuffle) };
}

test("rules that gather sets agree with the naive evaluator, and pass strict tsc", async () => {
  const modules = [];
  await forAllDice(120, 77, async (dice) => {
    const subject = randomSubject(dice);
    const code = await generate(subject.text);
    if (code.includes("new Gathering")) modules.push([`gathering${modules.length}.ts`, code]);
    await exercise(subject, dice.chance(80) ? {} : { incremental: true, explain: true }, 4, dice);
  });
  assert.ok(modules.length > 20, `only ${modules.length} programs gathered`);
  assert.equal(typeErrors(Object.fromEntries(modules)), []);
});

test.run();
