import { inspect } from "node:util";
import * as assert from "uvu/assert";
import { evaluate, generate } from "../support/modules.js";
import { evaluateNaively } from "./naive.js";
import { programText } from "./program-text.js";
import { checkAbsence, checkProof } from "./proof-checker.js";
import { EXTERNS } from "./random-body.js";
import { randomProgram, randomRow } from "./random-program.js";
import { inOrder, keyOf } from "./values.js";

const INJECTED = new Error("injected");

export function randomSubject(dice, program = randomProgram(dice)) {
  return { ...program, ...programText(program, dice.shuffle) };
}

/** Takes a module through rounds of changes and failures, comparing each run with a fresh naive one. */
export async function exercise(subject, options, rounds, dice) {
  const facts = Object.fromEntries(
    subject.relations.filter(({ input }) => input).map(({ name }) => [name, []]),
  );
  try {
    const trial = new Trial(
      { ...subject, facts },
      evaluate(await generate(subject.source ?? subject.text, options)),
      options,
      dice,
    );
    for (let round = 0; round < rounds; round++) trial.round(round === 0 ? 12 : 3);
  } catch (error) {
    error.message += `\nin\n${subject.text}\non ${inspect(facts, { depth: 3, breakLength: Infinity })} with ${JSON.stringify(options)}`;
    throw error;
  }
}

class Trial {
  callsUntilFailure = Infinity;
  changes = {};

  constructor(subject, { createProgram }, options, dice) {
    const failing =
      (extern) =>
      (...args) => {
        if (--this.callsUntilFailure < 0) throw INJECTED;
        return extern(...args);
      };
    const program = createProgram({
      externs: Object.fromEntries(
        Object.entries(EXTERNS).map(([name, extern]) => [name, failing(extern)]),
      ),
    });
    const outputs = subject.relations.filter(({ output }) => output);
    Object.assign(this, { subject, options, dice, program, outputs });
    this.last = { ...subject, model: Object.fromEntries(outputs.map(({ name }) => [name, []])) };
    if (options.incremental)
      for (const { name } of outputs)
        program.output[name].subscribe((change) => (this.changes[name] = change));
  }

  round(steps) {
    const { subject, dice } = this;
    for (const relation of subject.relations.filter(({ input }) => input))
      dice.times(dice.below(steps + 1), () => this.change(relation));
    this.changes = {};
    const before = this.last.model;
    if (this.run())
      this.last = {
        ...subject,
        facts: structuredClone(subject.facts),
        model: evaluateNaively(subject, subject.facts),
      };
    for (const relation of this.outputs)
      this.check(relation, before[relation.name], this.last.model[relation.name]);
  }

  /** Says whether the run finished. */
  run() {
    const { dice } = this;
    const budget = dice.chance(12)
      ? { rows: dice.below(12) }
      : dice.chance(5)
        ? { bytes: dice.below(600) }
        : undefined;
    this.callsUntilFailure = dice.chance(12) ? dice.below(8) : Infinity;
    try {
      this.program.run({ budget });
      return true;
    } catch (error) {
      if (error !== INJECTED && error.name !== "BudgetError") throw error;
      return false;
    } finally {
      this.callsUntilFailure = Infinity;
    }
  }

  change(relation) {
    const { dice } = this;
    const { facts } = this.subject;
    const { name } = relation;
    const input = this.program.input[name];
    const row =
      facts[name].length > 0 && dice.chance(35)
        ? dice.pick(facts[name])
        : randomRow(dice, relation);
    if (dice.chance(2)) {
      input.clear();
      facts[name] = [];
    } else if (dice.chance(facts[name].includes(row) ? 75 : 10)) {
      input.delete(...row);
      facts[name] = without(facts[name], [row]);
    } else {
      input.add(...row);
      facts[name].push(row);
    }
  }

  check(relation, before, expected) {
    const { name } = relation;
    const output = this.program.output[name];
    assert.equal(
      [output.size, inOrder(output)],
      [expected.length, inOrder(expected)],
      `the rows of ${name}`,
    );
    const probe = randomRow(this.dice, relation);
    const isAbsent = without([probe], expected).length > 0;
    assert.is(output.has(...probe), !isAbsent);
    assert.equal(
      inOrder(output.where([probe[0]])),
      inOrder(expected.filter(([first]) => first === probe[0])),
    );
    if (this.options.incremental) {
      const { added = [], removed = [] } = this.changes[name] ?? {};
      assert.equal(
        [added, removed].map(inOrder),
        [without(expected, before), without(before, expected)].map(inOrder),
        `the changes to ${name}`,
      );
    }
    if (!this.options.explain || before === expected) return;
    for (const row of expected.slice(0, 30)) {
      const proof = output.explain(...row);
      assert.equal([proof.relation, proof.row], [name, row]);
      checkProof(proof, this.last);
    }
    if (isAbsent) checkAbsence(output.explain(...probe), this.last);
  }
}

function without(rows, others) {
  const excluded = new Set(others.map(keyOf));
  return rows.filter((row) => !excluded.has(keyOf(row)));
}
