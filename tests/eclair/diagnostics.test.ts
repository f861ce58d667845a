import { test } from "uvu";
import * as assert from "uvu/assert";
import { check, compile, renderDiagnostic } from "../../src/index.js";

const PRELUDE = `@def n(u32) input output. @def s(name: string) input. @def e(u32, u32) input.
@extern f(u32) u32. @extern ok(u32).
`;

async function findings(text) {
  const { diagnostics } = await check(PRELUDE + text);
  return diagnostics.map(({ code, column, message }) => `${column} ${code}: ${message}`);
}

const CASES = [
  ["n(1)", "5 syntax: expected `:-` or `.`, but the declaration ends here"],
  ["n(x) :- n(x) n(x).", "14 syntax: expected `,` or `.`, found `n`"],
  ["n(x) :- n(x), .", "15 syntax: expected a clause, found `.`"],
  ["n().", "3 syntax: expected a value, found `)`"],
  ["n(x) :- n(x), x.", "16 syntax: expected a comparison, found `.`"],
  ['s("a\\q").', "5 syntax: unknown escape in a string"],
  ['s("a).', "3 syntax: this string never ends"],
  ["/* n(1).", "1 syntax: this comment never ends"],
  ["n(1.5).", "4 syntax: expected `,` or `)`, found `.5`"],
  ["n(4294967296).", "3 syntax: this number does not fit in a `u32`"],
  ["@def t(strng) input.", "8 syntax: unknown type `strng`"],
  ["@def t(u32) input input.", "19 syntax: `input` is given twice"],
  ["@def t(a: u32, a: u32) input.", "16 duplicate-definition: field `a` is defined twice"],
  ["@extern n(u32).", "9 duplicate-definition: `n` is defined twice"],
  ["n(x) :- m(x).", "9 unknown-relation: unknown relation `m`"],
  ["n(g(1)).", "3 unknown-relation: unknown function `g`"],
  ["n(f(1, 2)).", "3 arity-mismatch: `f` takes 1 argument, but is given 2"],
  ['n("a").', "3 type-mismatch: expected `u32`, found `string`"],
  [
    "n(1) :- s(x), s(y), x < y.",
    "21 type-mismatch: expected `u32`, found `string`",
    "25 type-mismatch: expected `u32`, found `string`",
  ],
  ["n(x) :- s(y), z = y, x = z.", "26 type-mismatch: expected `u32`, found `string`"],
  ["n(x).", "3 ungrounded-variable: variable `x` is not grounded"],
  ["n(y) :- y = x + 1.", "13 ungrounded-variable: variable `x` is not grounded"],
  ["n(x) :- n(x + 1).", "3 ungrounded-variable: variable `x` is not grounded"],
  ["n(x) :- ok(x).", "3 ungrounded-variable: variable `x` is not grounded"],
  ["n(x) :- x = y, y = x.", "3 ungrounded-variable: variable `x` is not grounded"],
  ["n(_).", "3 misplaced-wildcard: a wildcard cannot stand in a fact"],
  ["n(1) :- n(_ + 1).", "11 misplaced-wildcard: a wildcard cannot stand in arithmetic"],
  ["n(1) :- ok(_).", "12 misplaced-wildcard: a wildcard cannot stand in a call to an extern"],
  ["ok(1).", "1 misused-extern: `ok` is an extern, so it cannot have facts or rules"],
  ["n(ok(1)).", "3 misused-extern: `ok` is a constraint, so it has no value"],
  ["n(n(1)).", "3 misused-extern: `n` is a relation, so it has no value"],
  ["n(x) :- e(x, x), !n(x).", "18 cyclic-negation: `n` depends on its own negation: n -> !n"],
  ["n(1) :- s(?).", "11 hole: found a hole of type `string`"],
  [`n(${"(".repeat(5000)}1${")".repeat(5000)}).`, "203 limit-exceeded: too many levels of nesting"],
  [`n(1${" + 1".repeat(5000)}).`, "3 limit-exceeded: too many levels of nesting"],
  [`n(1) :- ${"n(1), ".repeat(200)}n(1).`, "777 limit-exceeded: too many clauses"],
  ["n(x) :- x = y + 1, 3 = y."],
  ["n(x) :- n(x), !e(x, _), !ok(f(x))."],
  ["@def u32(u32: u32, string) input. @def def(u32) output. def(input) :- u32(input, _)."],
  ["n(1). // n(\r\n\t/* n( */ n(2)."],
];

for (const [text, ...expected] of CASES) {
  test(text.slice(0, 60), async () => assert.equal(await findings(text), expected));
}

test("one run reports every broken declaration, and no echo of them", async () => {
  const { diagnostics } = await check(
    [
      "@def a(u32,).",
      "@def b(u32) output",
      "@def c(u32) output.",
      "c(x) :- a(x), b(x)",
      "c(x) :- d(x).",
      "c(1 2).",
      'c("x").',
    ].join("\n"),
  );
  assert.equal(
    diagnostics.map(({ line, code }) => `${line} ${code}`),
    ["1 syntax", "2 syntax", "4 syntax", "5 unknown-relation", "6 syntax", "7 type-mismatch"],
  );
});

test("hints offer near names and fitting variables", async () => {
  const hintFor = async (text) => (await check(PRELUDE + text)).diagnostics[0].hint;
  assert.is(await hintFor("@def edge(u32) input. n(x) :- egde(x)."), "did you mean `edge`?");
  assert.is(await hintFor("n(cuont) :- n(count)."), "did you mean `count`?");
  assert.is(await hintFor("@def t(u32) ouptut."), "did you mean `output`?");
  assert.is(await hintFor("n(x) :- e(x, y), s(z), e(y, ?)."), "variables that fit: `x` and `y`");
  assert.is(await hintFor("s('a')."), "strings are written in plain double quotes");
});

test("marks line up after a byte-order mark, tabs and wide characters", async () => {
  const { diagnostics } = await check({
    file: "a.eclair",
    text: '\uFEFF@def 値(u32) output.\r\n\t値("x").',
  });
  assert.fixture(
    renderDiagnostic(diagnostics[0]),
    `error[type-mismatch]: expected \`u32\`, found \`string\`
 --> a.eclair:2:4
  |
1 | @def 値(u32) output.
  |         --- declared as \`u32\` here
2 |     値("x").
  |        ^^^ this is a \`string\`
  |
  = hint: values are never converted; check the order of the arguments`,
  );
});

test("an empty program is valid, with a warning", async () => {
  const { code, diagnostics } = await compile("");
  assert.match(code, "createProgram");
  assert.equal(
    diagnostics.map((found) => found.code),
    ["no-output"],
  );
});

test.run();
