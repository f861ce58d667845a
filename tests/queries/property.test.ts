import { inspect } from "node:util";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { DEMAND_OPTIMIZATIONS } from "../../src/datalog/optimizations.js";
import { forAllDice } from "../eclair/dice.js";
import { evaluateNaively } from "../eclair/naive.js";
import { programText } from "../eclair/program-text.js";
import { checkProof } from "../eclair/proof-checker.js";
import { EXTERNS } from "../eclair/random-body.js";
import { randomProgram, randomRow } from "../eclair/random-program.js";
import { inOrder } from "../eclair/values.js";
import { evaluate, generate } from "../support/modules.js";
import { typeErrors } from "../support/typecheck.js";
import { answersTo, asRule, queryText, randomQueries } from "./random-queries.js";

const INJECTED = new Error("injected");

function randomSubject(dice) {
  const { relations, rules, palette } = randomProgram(dice);
  const hasOutputs = dice.chance(30);
  const program = {
    palette,
    rules,
    relations: relations.map((each) => ({ ...each, output: hasOutputs && each.output })),
  };
  const queries = randomQueries(dice, program);
  const { text, ruleAt } = programText(program, dice.shuffle);
  const lines = text.split("\n").length;
  return {
    ...program,
    queries,
    text: [text, ...queries.map((query) => queryText(query, dice.shuffle))].join("\n"),
    ruleAt: (line) => (line <= lines ? ruleAt(line) : undefined),
  };
}

/** Asks every query after each round of changes. A call may be stopped first, by a budget or an extern. */
async function exercise(subject, options, dice) {
  const inputs = subject.relations.filter(({ input }) => input);
  const facts = Object.fromEntries(inputs.map(({ name }) => [name, []]));
  let callsUntilFailure = Infinity;
  const failing =
    (extern) =>
    (...args) => {
      if (--callsUntilFailure < 0) throw INJECTED;
      return extern(...args);
    };
  const externs = Object.fromEntries(
    Object.entries(EXTERNS).map(([name, extern]) => [name, failing(extern)]),
  );
  let asked;

  function change(program, relation) {
    const { name } = relation;
    const isOld = facts[name].length > 0 && dice.chance(35);
    const row = isOld ? dice.pick(facts[name]) : randomRow(dice, relation);
    if (dice.chance(isOld ? 75 : 10)) {
      program.input[name].delete(...row);
      facts[name] = facts[name].filter((other) =>
        other.some((value, column) => value !== row[column]),
      );
    } else {
      program.input[name].add(...row);
      facts[name].push(row);
    }
  }

  function interrupt(work) {
    const budget = dice.pick([undefined, { rows: dice.below(8) }, { bytes: dice.below(300) }]);
    callsUntilFailure = dice.below(5);
    try {
      work({ budget });
    } catch (error) {
      if (error !== INJECTED && error.name !== "BudgetError") throw error;
    }
    callsUntilFailure = Infinity;
  }

  function check(program, query, model) {
    const { name, parameters, results, body, order, limit } = query;
    // Values from a row of the relation make it likely that there is an answer.
    const rows = body.length === 1 && body[0].relation ? model[body[0].relation] : [];
    const row = rows.length > 0 && dice.chance(75) ? dice.pick(rows) : [];
    const valueOf = (parameter) => {
      const column = body[0].args?.indexOf(parameter) ?? -1;
      return column in row ? row[column] : randomRow(dice, { types: [parameter.type] })[0];
    };
    const args = Object.fromEntries(parameters.map((each) => [each.variable, valueOf(each)]));
    asked = `${name}(${inspect(args)})`;
    const ask = program.query[name];
    if (dice.chance(15)) interrupt((limits) => ask(args, limits));
    const expected = answersTo(query, args, model);
    const answer = ask(args);
    const objectOf = (values) =>
      Object.fromEntries(results.map(({ variable }, i) => [variable, values[i]]));
    if (results.length === 0) assert.is(answer, expected.length > 0);
    else if (order.length > 0 || limit !== undefined)
      assert.equal(answer, expected.slice(0, limit).map(objectOf));
    else assert.equal(inOrder(answer.map(Object.values)), inOrder(expected));
    if (!options.explain) return;
    // The checker solves a rule from nothing, so the arguments join a query's body as equations.
    const given = parameters.map((left) => ({
      operator: "=",
      left,
      right: { constant: args[left.variable] },
    }));
    const ruleAt = (line) =>
      subject.ruleAt(line) ?? asRule({ ...query, body: [...given, ...body] });
    for (const values of expected.slice(0, 2))
      checkProof(ask.explain({ ...args, ...objectOf(values) }), { ruleAt, facts, model });
    if (results.length > 0 || answer) return;
    const { kind, attempts } = ask.explain(args);
    assert.is(kind, "absent");
    for (const { rule, unmet } of attempts) assert.ok(rule.includes(unmet), `${unmet} in ${rule}`);
  }

  try {
    const program = evaluate(await generate(subject.text, options)).createProgram({ externs });
    for (let round = 0; round < 4; round++) {
      for (const relation of inputs)
        dice.times(dice.below(round === 0 ? 13 : 4), () => change(program, relation));
      const model = evaluateNaively(subject, facts);
      if (dice.chance(20)) interrupt(program.run);
      for (const query of subject.queries) check(program, query, model);
      if (dice.chance(50)) continue;
      program.run();
      for (const [name, output] of Object.entries(program.output))
        assert.equal(inOrder(output), inOrder(model[name]));
    }
  } catch (error) {
    const state = inspect({ facts, options }, { depth: 4, breakLength: Infinity });
    error.message += `\nasking ${asked} of\n${subject.text}\nwith ${state}`;
    throw error;
  }
}

const REACHED = [
  ...DEMAND_OPTIMIZATIONS.map((name) => `[${name}]`),
  "[join-order]",
  "[linear-closure]",
  "whole, and keep it until its inputs change: no argument reaches it",
  "whole, and keep it until its inputs change: its recursion asks for all of its rows",
  "whole, and keep it until its inputs change: its rules compute the known columns",
  "if that branches less",
  "wait for",
  "about !",
  "once for each group",
  "stage ",
];

test("queries agree with the naive evaluator, and reach both demand and the fallback", async () => {
  let plans = "";
  await forAllDice(70, 0, async (dice) => {
    const subject = randomSubject(dice);
    plans += await generate(subject.text, { emit: "plan" });
    await exercise(subject, {}, dice);
  });
  assert.equal(
    REACHED.filter((text) => !plans.includes(text)),
    [],
  );
});

for (const [salt, name] of [...DEMAND_OPTIMIZATIONS, "join-order", "existence-cut"].entries()) {
  test(`they agree with it without ${name}`, () =>
    forAllDice(5, salt + 1, async (dice) => {
      const subject = randomSubject(dice);
      const disable = [name];
      assert.not.ok(
        (await generate(subject.text, { emit: "plan", disable })).includes(`[${name}]`),
      );
      await exercise(subject, { disable }, dice);
    }));
}

test("their proofs hold, with and without --incremental", () =>
  forAllDice(20, 10, (dice) =>
    exercise(randomSubject(dice), { explain: true, incremental: dice.chance(50) }, dice),
  ));

test("their modules pass strict tsc", async () => {
  const modules = [];
  await forAllDice(6, 11, async (dice) => {
    modules.push(await generate(randomSubject(dice).text, { explain: dice.chance(30) }));
  });
  assert.equal(
    typeErrors(Object.fromEntries(modules.map((code, i) => [`random${i}.ts`, code]))),
    [],
  );
});

test.run();
