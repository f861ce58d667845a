// Each built-in and conversion on edge values, in loops and folded, against the naive definitions.
import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { BUILTIN_NAMES, BUILTINS } from "../../src/datalog/builtins.js";
import { evaluate, generate, load } from "../support/modules.js";
import { typeErrors } from "../support/typecheck.js";
import { forAllDice } from "./dice.js";
import { valueOf } from "./naive.js";
import { PATTERNS } from "./naive-builtins.js";
import { programText } from "./program-text.js";
import { EXTERNS } from "./random-body.js";
import { inOrder, RANGES, VALUES } from "./values.js";

const EDGES = {
  ...VALUES,
  u32: [...VALUES.u32, 31, 32, 64],
  f64: [...VALUES.f64, -0.5, 2.5, 0.49999999999999994, 2 ** 32, 2 ** 63, -(2 ** 63), 2 ** 64],
  string: [
    ...VALUES.string,
    ...VALUES.Id,
    "$&",
    "İß",
    "+7",
    "-0",
    "4294967296",
    "18446744073709551615",
    "-9223372036854775809",
    ".5",
    "1e999",
    "0x10",
    "-Infinity",
  ],
};
const NUMBERS = [...Object.keys(RANGES), "f64"];

/** Every way to call a built-in or a conversion, as a node without arguments and their types. */
const FORMS = [
  ...BUILTIN_NAMES.filter((builtin) => builtin !== "range").flatMap((builtin) => {
    const { parameters, over = ["u32"], result } = BUILTINS[builtin];
    const counts = Object.values(parameters).includes("count") ? ["u32", "i64"] : ["u32"];
    return over.flatMap((T) =>
      counts.map((count) => {
        const resolve = (place) => ({ T, count })[place] ?? place;
        return [{ builtin, type: resolve(result) }, Object.values(parameters).map(resolve)];
      }),
    );
  }),
  ...NUMBERS.flatMap((type) => NUMBERS.map((from) => [{ convert: type, type }, [from]])),
];

const product = ([first, ...rest]) =>
  first ? first.flatMap((value) => product(rest).map((others) => [value, ...others])) : [[]];

/** One program for all forms: `in3` has the arguments of form 3, `out3` adds its result, and `fixed3` folds. */
function subjectOf(dice) {
  const subject = { relations: [], rules: [], facts: {}, expected: {} };
  FORMS.forEach(([node, types], i) => {
    const domains = types.map((type) => EDGES[type]);
    if (node.builtin === "matches") domains[1] = [dice.pick(Object.keys(PATTERNS))];
    const rows = (subject.facts[`in${i}`] = product(domains));
    const constants = (row) => row.map((constant, at) => ({ constant, type: types[at] }));
    const resultsOf = (row) => [valueOf({ ...node, args: constants(row) }, {}) ?? []].flat();
    const variables = types.map((_, at) => ({ variable: `x${at}` }));
    const args = node.builtin === "matches" ? [variables[0], constants(rows[0])[1]] : variables;
    const folded = dice.times(4, () => dice.pick(rows));
    subject.relations.push(
      { name: `in${i}`, types, input: true },
      { name: `out${i}`, types: [...types, node.type], output: true },
      { name: `fixed${i}`, types: [...types, node.type], output: true },
    );
    subject.rules.push(
      {
        heads: [{ relation: `out${i}`, args: [...variables, { ...node, args }] }],
        body: [{ relation: `in${i}`, args: variables }],
      },
      ...folded.map(constants).map((given) => ({
        heads: [{ relation: `fixed${i}`, args: [...given, { ...node, args: given }] }],
        body: [],
      })),
    );
    const withResults = (some) =>
      some.flatMap((row) => resultsOf(row).map((result) => [...row, result]));
    subject.expected[`out${i}`] = withResults(rows);
    subject.expected[`fixed${i}`] = withResults(folded);
  });
  return subject;
}

test("every built-in and conversion agrees with its definition, and passes strict tsc", () =>
  forAllDice(1, 400, async (dice) => {
    const subject = subjectOf(dice);
    const code = await generate(programText(subject).text);
    const outputs = evaluate(code).run(subject.facts, { externs: EXTERNS });
    for (const [name, rows] of Object.entries(subject.expected)) {
      const form = JSON.stringify(FORMS[name.replace(/\D+/, "")]);
      assert.equal(inOrder(outputs[name]), [...new Set(inOrder(rows))], `${name}: ${form}`);
    }
    assert.equal(typeErrors({ "builtins.ts": code }), []);
  }));

for (const [type, expression, ...expected] of [
  ["u32", 'length("a😀b")', 3],
  ["u32", 'index_of("😀😀x", "x")', 2],
  ["u32", 'index_of("a", "b")'],
  ["string", 'substring("a😀bc", 1, 2)', "😀b"],
  ["string", 'substring("abc", 2, 9)', "c"],
  ["string", 'replace("a.b.c", ".", "$&")', "a$&b$&c"],
  ["string", 'split("b,,a,b", ",")', "", "a", "b"],
  [
    "string",
    'cat("n", to_string(-1.5), to_string(u64(18446744073709551615)))',
    "n-1.518446744073709551615",
  ],
  ["u32", 'to_u32(" 1")'],
  ["i32", "range(-1, 2)", -1, 0, 1],
  ["u32", "range(3, 1)"],
  ["u64", "range(18446744073709551613, 18446744073709551615)", 2n ** 64n - 3n, 2n ** 64n - 2n],
  ["f64", "round(-2.5)", -3],
  ["f64", "sqrt(-1)"],
  ["u32", "pow(3, 21)", 1870418611],
  ["u32", "shift_left(1, 32)", 0],
  ["i32", "shift_right(-7, 1)", -4],
  ["i64", "9223372036854775807 + 1", -(2n ** 63n)],
  ["i64", "-9223372036854775808 / -1", -(2n ** 63n)],
  ["bool", 'matches("ab", "a|ab")', true],
  ["bool", 'matches("ab", "a")', false],
]) {
  test(`${expression} is ${expected.join(", ") || "nothing"}`, async () => {
    const { run } = await load(`@def out(${type}) output. out(${expression}).`);
    assert.equal(inOrder(run().out), inOrder(expected.map((value) => [value])));
  });
}

test("the docs give every built-in with its parameters", () => {
  const page = readFileSync("docs/builtins.md", "utf8");
  const formOf = (name) => `\`${name}(${Object.keys(BUILTINS[name].parameters).join(", ")}`;
  assert.equal(
    BUILTIN_NAMES.map(formOf).filter((form) => !page.includes(form)),
    [],
  );
});

test.run();
