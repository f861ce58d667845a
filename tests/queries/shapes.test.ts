// Each shape is derived whole, and then asked about in every direction: by queries, and by ordinary rules.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { forAllDice } from "../eclair/dice.js";
import { generate, load, sorted } from "../support/modules.js";
import { INPUTS, NODES, randomFacts, SHAPES } from "./shapes.js";

const NAMES = ["a", "b", "c"];
const fields = (columns) => columns.map((column) => `${NAMES[column]}: u32`).join(", ");
const names = (columns) => columns.map((column) => NAMES[column]).join(", ");

/** Every way to part the columns into known and wanted ones. */
function patternsOf(arity) {
  const columns = [...Array(arity).keys()];
  return Array.from({ length: 2 ** arity }, (_, mask) => ({
    known: columns.filter((column) => mask & (1 << column)),
    wanted: columns.filter((column) => !(mask & (1 << column))),
    clause: `r(${names(columns)})`,
    columns,
  }));
}

const marks = new Set();

for (const [shape, [definition, rules]] of Object.entries(SHAPES)) {
  const patterns = patternsOf(definition.split(",").length);
  const whole = load(`${INPUTS} ${definition} output. ${rules}`);
  const internal = `${INPUTS} ${definition}. ${rules}`;

  test(`queries over ${shape} give the rows of a whole run`, async () => {
    const queries = patterns.map(
      ({ known, wanted, clause }, i) =>
        `@query q${i}(${fields(known)}) ${wanted.length > 0 ? `-> (${fields(wanted)})` : ""} :- ${clause}.`,
    );
    // This one checks many rows in one call, so that searches meet what earlier ones have left.
    const all = `@query listed() -> (${fields(patterns[0].columns)}) :- w(a, b, ${patterns.length > 4 ? "c" : "_"}), ${patterns[0].clause}.`;
    const [{ run }, { createProgram }] = [
      await whole,
      await load([internal, ...queries, all].join("\n")),
    ];
    await forAllDice(12, 0, (dice) => {
      const facts = randomFacts(dice);
      const rows = run(facts).r.toArray();
      const { input, query } = createProgram();
      for (const name in facts) input[name].addAll(facts[name]);
      for (const row of [
        ...rows.slice(0, 5),
        ...dice.times(8, () => NAMES.map(() => dice.below(NODES))),
      ]) {
        patterns.forEach(({ known, wanted }, i) => {
          const answer = query[`q${i}`](
            Object.fromEntries(known.map((column) => [NAMES[column], row[column]])),
          );
          const expected = rows.filter((other) =>
            known.every((column) => other[column] === row[column]),
          );
          if (wanted.length === 0) return assert.is(answer, expected.length > 0);
          assert.equal(
            sorted(answer.map(Object.values)),
            sorted(expected.map((other) => wanted.map((column) => other[column]))),
          );
        });
      }
      const isListed = (row) =>
        facts.w.some((other) => row.every((value, column) => value === other[column]));
      assert.equal(sorted(query.listed().map(Object.values)), sorted(rows.filter(isListed)));
    });
  });

  test(`rules that want a part of ${shape} give the rows of a whole run`, async () => {
    const { columns, clause } = patterns[0];
    const readers = [
      ["a = 3", ([a]) => a === 3],
      ["b = 3", ([, b]) => b === 3],
      ["stop(a)", ([a], { stop }) => stop.flat().includes(a)],
      ["stop(b)", ([, b], { stop }) => stop.flat().includes(b)],
      ["f(a, b)", ([a, b], { f }) => f.some((row) => row[0] === a && row[1] === b)],
    ];
    const { run } = await whole;
    for (const [condition, holds] of readers) {
      const text = `${internal} @def o(${fields(columns)}) output. o(${names(columns)}) :- ${clause}, ${condition}.`;
      const plan = await generate(text, { emit: "plan" });
      for (const mark of ["[demand]", "[reversal]"])
        if (plan.includes(mark)) marks.add(`${shape}, ${condition}: ${mark}`);
      const part = await load(text);
      await forAllDice(10, 1, (dice) => {
        const facts = randomFacts(dice);
        assert.equal(
          sorted(part.run(facts).o),
          sorted(
            run(facts)
              .r.toArray()
              .filter((row) => holds(row, facts)),
          ),
        );
      });
    }
  });
}

test("those rules were given demand, whichever end they know", () => {
  const expected = [
    ...[
      "left recursion",
      "right recursion",
      "a closure that joins itself",
      "mutual recursion",
      "same generation",
    ]
      .concat(
        "recursion at both ends",
        "a filter over a recursion",
        "distances from the start",
        "distances to the end",
      )
      .flatMap((shape) =>
        ["a = 3", "stop(a)"].map((condition) => `${shape}, ${condition}: [demand]`),
      ),
    "left recursion, b = 3: [reversal]",
    "left recursion, stop(b): [reversal]",
    "left recursion, f(a, b): [demand]",
    "distances from the start, b = 3: [reversal]",
    "hops up to a limit, b = 3: [reversal]",
    "the fewest hops up to a limit, a = 3: [reversal]",
  ];
  assert.equal(
    expected.filter((mark) => !marks.has(mark)),
    [],
  );
});

test.run();
