import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Memory } from "#runtime/datalog/memory.js";
import { Store } from "#runtime/datalog/store.js";
import { Symbols } from "#runtime/datalog/symbols.js";
import { compareText } from "#runtime/text.js";
import { load } from "../../../tests/support/modules.js";
import { Dice } from "../../../scripts/bench/eclair/random.js";
import { groupsOf } from "./groups.js";
import { printTables } from "./index.js";
import { RowSorter } from "./row-sorter.js";
import { sortSymbols } from "./sort-symbols.js";

const memory = new Memory("rows", new Store());
const compareValues = (a, b) => (typeof a === "string" ? compareText(a, b) : a - b);
const compareRows = (a, b) => a.reduce((order, value, i) => order || compareValues(value, b[i]), 0);

test("rows of any width, number and spread are sorted", () => {
  const spans = fc.array(fc.constantFrom(1, 3, 100, 1e5, 2 ** 32), { minLength: 1, maxLength: 3 });
  const counts = fc.constantFrom(0, 1, 17, 17, 300, 300, 5000, 5000, 70_000);
  fc.assert(
    fc.property(
      spans,
      counts,
      fc.constantFrom(0, -50, 2 ** 31 - 50),
      fc.nat(),
      (spans, count, offset, seed) => {
        const dice = new Dice(seed);
        const drawn = Array.from({ length: count }, () =>
          spans.map((span) => (dice.skewed(span, 2) + offset) >>> 0),
        );
        const rows = [...new Map(drawn.map((row) => [String(row), row])).values()];
        const data = Int32Array.from(rows.flat());
        new RowSorter(memory, spans.length).sort(data, 0, data.length);
        assert.ok(String(new Uint32Array(data.buffer)) === String(rows.sort(compareRows)));
      },
    ),
    { seed: 1, numRuns: 40, endOnFailure: true },
  );
});

test("strings are sorted by code point, whatever they share", () => {
  const piece = fc.constantFrom("\0", "\0\0\0\0", "a", "b", "é", "\uffff", "😀", "shared prefix ");
  const text = fc.array(piece, { maxLength: 5 }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(fc.uniqueArray(text, { maxLength: 400, size: "max" }), (texts) => {
      const symbols = new Symbols(memory);
      const ids = Int32Array.from(texts, (each) => symbols.intern(each));
      sortSymbols(ids, symbols, memory);
      assert.equal(
        Array.from(ids, (id) => symbols.text(id)),
        texts.toSorted(compareText),
      );
    }),
    { seed: 1, numRuns: 40 },
  );
});

/** Between them, these leave `p` in each form that the runtime has for rows. */
const RULES = [
  "p(x, y) :- e(x, y). p(x, z) :- p(x, y), e(y, z).",
  "p(x, y) :- e(x, y). p(x, z) :- e(x, y), p(y, z).",
  "p(x, y) :- e(z, x), e(z, y). p(x, y) :- e(a, x), p(a, b), e(b, y).",
  "p(x, y) :- e(x, y). p(y, x) :- p(x, z), e(z, y).",
  "p(x, z) :- e(x, y), e(y, z).",
];
const VALUES = {
  u32: (n) => (n * 0x3779b1) >>> 0,
  i32: (n) => n * 9973 - 50_000,
  f64: (n) => (n - 20) / 8,
  string: (n) => `${"é ,"[n % 3]}${n}`,
};
const forms = new Set();
for (const [number, rules] of RULES.entries()) {
  test(`rows of each type are written in order from ${rules}`, async () => {
    const programs = Object.keys(VALUES).map((type) =>
      `@def e(${type}, ${type}) input. @def p(${type}, ${type}) output. ${rules}`.replace(
        /\b[ep]\(/g,
        `${type}_$&`,
      ),
    );
    const { run } = await load(programs.join("\n"));
    const dice = new Dice(number);
    const pairs = Array.from({ length: 450 }, () => [dice.below(600), dice.below(600)]);
    const facts = Object.fromEntries(
      Object.entries(VALUES).map(([type, valueOf]) => [
        `${type}_e`,
        pairs.map((pair) => pair.map(valueOf)),
      ]),
    );
    const asLines = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join("");
    for (const table of Object.values(run(facts))) {
      for (const step of groupsOf(table.rows) ? table.rows.deferred : [])
        for (const key in step) forms.add(key);
      const whilePacked = await printed(table);
      assert.ok(table.rows.data);
      const expected = asLines(table.toArray().sort(compareRows));
      assert.ok(whilePacked === expected, `${table.schema.name}, packed`);
      assert.ok((await printed(table)) === expected, `${table.schema.name}, unpacked`);
      assert.ok(
        asLines(table.toArray().sort(compareRows)) === expected,
        "writing changed the rows",
      );
    }
  });
}

test("those rules reach every packed form", () => {
  for (const form of ["sets", "log", "renumbered"]) assert.ok(forms.has(form), form);
});

async function printed(table) {
  let text = "";
  await printTables([table], {
    format: "jsonl",
    print: async (chunk) => (text += Buffer.from(chunk)),
  });
  return text;
}

test.run();
