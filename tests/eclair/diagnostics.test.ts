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
  ["n(1)", "5 syntax: expected `.` or `:-`, but the declaration ends here"],
  ["n(x) :- n(x) n(x).", "14 syntax: expected `,` or `.`, found `n`"],
  ["n(x) :- n(x), .", "15 syntax: expected a clause, found `.`"],
  ["n().", "3 syntax: expected a value, found `)`"],
  ["n(x) :- n(x), x.", "16 syntax: expected a comparison, found `.`"],
  ['s("a\\q").', "5 syntax: unknown escape in a string"],
  ['s("a).', "3 syntax: this string never ends"],
  ["/* n(1).", "1 syntax: this comment never ends"],
  ["n(1.5).", "3 type-mismatch: expected `u32`, found `f64`"],
  ["n(4294967296).", "3 syntax: this number does not fit in a `u32`"],
  ["@def t(strng) input.", "8 syntax: unknown type `strng`"],
  ["@def t(u32) input input.", "19 syntax: `input` is given twice"],
  ["@def t(a: u32, a: u32) input.", "16 duplicate-definition: field `a` is defined twice"],
  ["@extern n(u32).", "9 duplicate-definition: `n` is defined twice"],
  ["n(x) :- m(x).", "9 unknown-relation: unknown relation `m`"],
  ["n(g(1)).", "3 unknown-relation: unknown function `g`"],
  ["n(f(1, 2)).", "3 arity-mismatch: `f` takes 1 argument, but is given 2"],
  ['n("a").', "3 type-mismatch: expected `u32`, found `string`"],
  ["n(1) :- s(x), n(y), x < y.", "25 type-mismatch: expected `string`, found `u32`"],
  ["n(x + 1) :- s(x).", "3 type-mismatch: expected `u32`, found `string`"],
  ["n(-1).", "3 syntax: this number does not fit in a `u32`"],
  ["n(x) :- n(x), f64(x) > x.", "24 type-mismatch: expected `f64`, found `u32`"],
  ["@def b(min u32, u32) input.", "8 syntax: `min` cannot stand here"],
  ["n(x) :- (e(x, _); s(_)).", "3 ungrounded-variable: variable `x` is not grounded"],
  ["n(x) :- e(x, _), (y > 1; x > 1).", "19 ungrounded-variable: variable `y` is not grounded"],
  ["n(x) :- 1 = count : { e(x, _) }.", "3 ungrounded-variable: variable `x` is not grounded"],
  ["n(t) :- t = sum v : { s(v) }.", "17 type-mismatch: expected `u32`, found `string`"],
  [
    "n(t) :- t = max v : { n(v) }.",
    "23 cyclic-aggregate: `n` depends on an aggregate over itself: n -> n",
  ],
  ["n(y) :- n(x), y = x * 2.", "3 unbounded-recursion: `n` may grow without end"],
  [
    `n(x) :- ${"(".repeat(50)}n(x)${"; n(x))".repeat(50)}.`,
    "22 limit-exceeded: too many levels of nesting",
  ],
  [
    `n(${"sum - ".repeat(60)}x : { e(x, _) }).`,
    "9 ungrounded-variable: variable `sum` is not grounded",
  ],
  ["n(x + 1) :- n(x), x < 9. n((x + 1) % 7) :- n(x). n(x + 1) :- n(x), e(x, _)."],
  [
    "@def count(sum: u32) input. n(sum + min - max) :- count(sum), n(min), e(max, mean), mean = sum - 1, min < 2.",
  ],
  ['n(a + b) :- a = max v : { e(v, _) }, b = count : { s(v), v > "a" }.'],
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

const BEST =
  "@def low(u32, min u32) input output. @def high(u32, max u32) input output. @def t(u32, u32) output.\n" +
  "@def p(u32, max f64) input output. @def odds(u32, u32, f64) input.\n";
const STABILITY = [
  ["low(y, d) :- low(x, c), e(x, y), d = c * 2 + y, d <= 60.", true],
  ["low(y, a + b) :- low(x, a), low(y, b), e(x, y).", true],
  ["low(x, 100 - c) :- high(x, c). high(x, 100 - c) :- low(x, c).", true],
  ["t(x, y) :- low(x, c), c < 5, e(x, y). low(y, 1) :- t(_, y).", true],
  ["t(x, c) :- low(x, c), c = 5.", true],
  ["high(y, min(c, w)) :- high(x, c), e(x, w), n(y).", true],
  ["low(y, max(c, w) + 1) :- low(x, c), e(x, w), n(y).", true],
  ["p(y, c * w) :- p(x, c), odds(x, y, w), w >= 0.", true],
  ["p(y, floor(w * c / 2)) :- p(x, c), odds(x, y, w), 0.5 < w.", true],
  ["p(y, c * abs(w)) :- p(x, c), odds(x, y, w).", true],
  ["p(y, c * w) :- p(x, c), odds(x, y, w).", false],
  ["p(y, c * w) :- p(x, c), odds(x, y, w), w >= -1.", false],
  ["p(y, c * w) :- p(x, c), odds(x, y, w), (w >= 0; x = y).", false],
  ["p(x, abs(c)) :- p(x, c).", false],
  ["low(x, u32(i32(c))) :- low(x, c).", false],
  ["low(y, 9 - c) :- low(y, c).", false],
  ["low(c, 1) :- low(_, c).", false],
  ["low(y, 1) :- low(y, 3).", false],
  ["low(y, 1) :- low(_, c), e(c, y).", false],
  ["low(y, c) :- low(y, c), c != 2.", false],
  ["low(y, f(c)) :- low(y, c).", false],
  ["low(x, c) :- low(x, c), low(_, c).", false],
  ["t(x, c) :- low(x, c). low(x, c + 1) :- t(x, c).", false],
];
for (const [rules, isStable] of STABILITY) {
  test(`${isStable ? "accepts" : "refuses"} ${rules}`, async () => {
    const { diagnostics } = await check(PRELUDE + BEST + rules);
    assert.equal(
      diagnostics.map(({ code }) => code),
      isStable ? [] : ["unstable-best-value"],
    );
  });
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
  = hint: \`to_u32(...)\` reads a number from text`,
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
