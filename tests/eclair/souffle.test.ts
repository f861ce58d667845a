// Whether Soufflé agrees on the rows is for `npm run conformance -- souffle fixtures`.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../../src/index.js";

const DECLARATIONS = "@def e(u32, u32) input. @def s(string) input. @def out(u32) output.";
const translate = (rules) => compile(`${DECLARATIONS}\n${rules}`, { emit: "souffle" });

const TRANSLATED = [
  [
    "out(t) :- e(x, n), t = sum n : { e(x, n) }.",
    "out(t) :- e(x, n), t = ?sum1, ?sum1 = sum ?value0 : { e(x, n), ?value0 = n + 0u }.",
  ],
  [
    '@type Id = string. @def u(id: Id) input. out(1) :- u(id: x), !contains(x, "a").',
    'out(1u) :- u(x), !(contains("a", x)).',
  ],
  ["out(count : { e(_, _) }).", "out(to_unsigned(?count2)) :- ?count2 = count : { e(__0, __1) }."],
  ["out(x / y) :- e(x, y).", "out((x / max(y, 1u))) :- e(x, y), y != 0u."],
  ["out(x), out(y) :- (e(x, y); e(y, x)).", "out(y) :- (e(x, y); e(y, x))."],
  [
    "@def low(k: u32, v: min u32) input.",
    "low(key0, worse) <= low(key0, better) :- better < worse.",
  ],
  ["@def number(i32) input.", '.input _number(filename="number.facts")'],
];

for (const [rules, line] of TRANSLATED) {
  test(`${rules} is translated`, async () => {
    assert.match((await translate(rules)).code, `${line}\n`);
  });
}

const REFUSED = [
  ["out(x) :- _ = max y + 1 : e(x, y).", "a witness of this value"],
  ["@def big(i64) input.", "`i64`"],
  ["@def flag(bool) input.", "`bool`"],
  ["@def maybe(u32?) input.", "an optional type"],
  ["out(length(t)) :- s(t).", "`length`"],
  ["out(count distinct x : e(x, _)).", "`count distinct`"],
  ["@def real(f64) input.", "`f64`"],
  ["out(u32(mean x : { e(x, _) })).", "`f64`"],
  ["@extern f(u32).", "an extern"],
  ['out(1) :- s("\\n").', "a control character"],
  ['out(1) :- "a" = min t : { s(t) }.', "`min` over strings"],
  ["out(count : { e(x, _); e(_, x) }).", "a disjunction in an aggregate"],
  ["out(max n : { e(x, _), n = count : { e(x, _) } }).", "an aggregate in an aggregate"],
  ["out(count : { e(x, _), !e(_, x) }).", "a negation with `_` in an aggregate"],
  [
    "out(n) :- e(x, _), n = sum y : { e(_, _), y = x }.",
    "a second name for a variable of the group",
  ],
];

for (const [rules, feature] of REFUSED) {
  test(`${rules} is refused`, async () => {
    const { code, diagnostics } = await translate(rules);
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    assert.equal(
      [code, errors.map(({ message, line }) => [message, line])],
      [undefined, [[`${feature} cannot be translated to Soufflé`, 2]]],
    );
  });
}

test("a query is left out, with a warning at its name", async () => {
  const { code, diagnostics } = await translate("out(x) :- e(x, _). @query ask(x: u32) :- out(x).");
  const warning = diagnostics.find((each) => each.code === "omitted-query");
  assert.equal([warning.severity, warning.line, warning.column], ["warning", 2, 27]);
  assert.match(code, "out(x) :- e(x, _).");
  assert.not.match(code, "ask");
});

test.run();
