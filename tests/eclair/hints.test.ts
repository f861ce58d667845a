// What a newcomer is told, and that valid neighbours of each mistake are left alone.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { check } from "../../src/index.js";

const PRELUDE = `@type User = string. @type Doc = string. @type Cents = u32. @type Role = "admin" | "viewer".
@def n(u32) input output. @def s(string) input output. @def e(from: u32, to: u32) input.
@def account(id: User, role: Role, active: bool, manager: User?) input. @def age(User, u32?) input.
@def doc(Doc) input. @def users(User) output. @def o(u32) output. @extern ok(u32). @extern find(u32) u32?.
`;

const CASES = [
  // Habits from other languages.
  ["o(x) :- n(x), x !== 1.", "syntax", "inequality is written `!=`"],
  ["o(x) :- n(x), x \\= 1.", "syntax", "inequality is written `!=`"],
  ["o(x) :- n(x), x \\== 1.", "syntax", "inequality is written `!=`"],
  ["o(x) :- n(x), x =\\= 1.", "syntax", "inequality is written `!=`"],
  ["o(x) :- n(x), x <> 1.", "syntax", "inequality is written `!=`"],
  ["o(x) :- n(x), x == 1.", "syntax", "equality is written `=`"],
  ["o(x) :- n(x), x===1.", "syntax", "equality is written `=`"],
  ["o(x) :- n(x), x =< 1.", "syntax", "write `<=`"],
  ["o(y) :- n(x), y is x + 1.", "syntax", "a value is given with `=`"],
  ["?- n(1).", "syntax", "declare a `@query`"],
  ["o(x) :- n(x), not(e(x, _)).", "unknown-relation", "as in `!e(x, _)`"],
  ["o(x) :- n(x), not e(x, _).", "syntax", "negation is written `!`"],
  ["o(count(y)) :- e(_, y).", "unknown-relation", "`n = count : { ... }`"],
  ["o(sum(y)) :- e(_, y).", "unknown-relation", "`n = sum y : { ... }`"],
  ["o(max(y)) :- e(_, y).", "arity-mismatch", "`n = max y : { ... }`"],
  ["@def t(boolean) input.", "syntax", "did you mean `bool`?"],

  // Valid, and probably not meant.
  ["o(x) :- e(x, true), e(true, _).", "word-as-variable", "declare the column as `bool`"],
  ["o(x) :- e(x, None).", "word-as-variable", "declare the column as optional"],
  ["@def b(bool) input. o(1) :- b(True).", "word-as-variable", "the literals are `true`"],
  ["@def m(u32?) input. o(1) :- m(NULL).", "word-as-variable", "the literal is `null`"],
  ["o(1) :- s(yes), s(yes).", "word-as-variable", 'for text, write "yes"'],
  ["o(no) :- n(no)."],
  ["o(1) :- s(admin).", "singleton-variable", 'did you mean `"admin"`?'],
  ["o(1) :- account(role: admin).", "singleton-variable", 'did you mean `"admin"`?'],
  ["o(1) :- account(role: r).", "singleton-variable", "write `_`"],
  ["o(t) :- e(x, y), t = sum y : { e(x, y) }.", "captured-aggregate-value", "another name"],
  ["o(t) :- n(x), t = sum x * y : { e(x, y) }."],
  ["o(sum c : { e(i, c), (e(_, i); c > 0) }).", "uneven-alternatives", "same variables"],
  ["o(count : { n(x); e(x, y), y > 1 }).", "uneven-alternatives", "same variables"],
  ["o(sum c : { e(_, c); age(_, c) })."],
  ["o(max c : { e(i, c), (e(_, i); c > 0) })."],
  ['s(cat(t, "a")) :- s(t).', "unbounded-recursion", "`length(s) < 100`"],
  ['s(upper(replace(t, "a", "aa"))) :- s(t).', "unbounded-recursion", "`length(s) < 100`"],
  [
    's(cat(t, "a")) :- s(t), length(t) < 9. s(substring(t, 1, 9)) :- s(t). n(min(x + 1, 9)) :- n(x).',
  ],

  // Named fields.
  ["users(m) :- account(manger: m).", "unknown-field", "did you mean `manager`?"],
  ["o(x) :- e(from: x, from: 1).", "syntax", "remove one of them"],
  ["o(x) :- e(x, to: 1).", "syntax", "name all of the arguments"],
  ["e(to: 1).", "missing-field", "only a clause"],
  ["o(x) :- n(value: x).", "unknown-field", "by position"],

  // Types.
  ["users(d) :- doc(d).", "type-mismatch", "convert it with `User(...)`"],
  ["users(t) :- s(t).", "type-mismatch", "convert it with `User(...)`"],
  ["users(u) :- account(id: u), doc(d), u = d.", "type-mismatch", "`User(...)`"],
  ['users(User(d)), s(string(d)), users("u1") :- doc(d), starts_with(d, "a").'],
  ['o(1) :- account(role: "admn").', "not-in-set", 'did you mean `"admin"`?'],
  ['o(1) :- account(role: r), r != "owner".', "not-in-set", "the members are"],
  ['o(1) :- account(role: Role("owner")).', "not-in-set", "the members are"],
  ["o(1) :- account(active: 1).", "type-mismatch", "`true` or `false`"],
  ["s(string(x)) :- n(x).", "type-mismatch", "`to_string(...)`"],
  ["o(5000000000).", "syntax", "`u64` would hold it"],
  ["@def t(i64) output. t(9223372036854775808).", "syntax", "`u64` would hold it"],
  ["@type T = User.", "syntax", "the base types are"],
  ["@type T = u32?.", "syntax", "write `T?`"],
  ["@type bool = u32.", "syntax", "choose another name"],
  ["@type User = u32.", "duplicate-definition", "rename"],
  ["@def t(u32, min u32?) input.", "syntax", "remove the `?`"],

  // Null.
  ["users(m) :- account(manager: m).", "possible-null", "`m != null`"],
  [
    "users(m) :- account(manager: m), (m != null; account(active: true)).",
    "possible-null",
    "`m != null`",
  ],
  ["users(m) :- account(manager: m), !account(id: m).", "possible-null", "`m != null`"],
  ["o(1) :- age(_, a), ok(a).", "possible-null", "`a != null`"],
  ["o(find(1)).", "possible-null", "declare the type as `u32?`"],
  ["o(x) :- n(x), x != null.", "ungrounded-variable", "only where an optional type"],
  ["o(null).", "ungrounded-variable", "only where an optional type"],
  [
    "users(m) :- account(manager: m), (m != null; account(id: m)). o(a + 1), o(b) :- age(_, a), b = find(1), b > 2.",
  ],

  // Built-ins and aggregates.
  ["o(lenght(t)) :- s(t).", "unknown-relation", "did you mean `length`?"],
  ["o(length(t, 1)) :- s(t).", "arity-mismatch", "write `length(s)`"],
  ["o(1) :- s(t), length(t).", "misused-builtin", "compare its result"],
  ["o(1) :- range(1, 2).", "misused-builtin", "compare its result"],
  ["o(1) :- !n(range(0, 3)).", "misused-builtin", "`x = range(0, 3)`"],
  ["o(1) :- s(t), matches(t, t).", "misused-builtin", "`starts_with`"],
  ['o(1) :- s(t), matches(t, "a)(b").', "misused-builtin", "regular expression"],
  ["o(1) :- n(x), bit_and(f64(x), 1) > 0.", "type-mismatch", "an integer is needed"],
  ["o(x) :- 1 = sum y : { e(x, y) }.", "ungrounded-variable", "does not ground its group"],
  ["@def contains(u32, u32) input. @extern length(u32) u32. o(length(x)) :- contains(x, _)."],
];

for (const [text, code, hint] of CASES) {
  test(text, async () => {
    const { diagnostics } = await check(`${PRELUDE}users("u"). o(0).\n${text}`);
    assert.equal(
      diagnostics.map((each) => each.code),
      code ? [code] : [],
    );
    if (hint) assert.ok(diagnostics[0].hint.includes(hint), diagnostics[0].hint);
  });
}

test("a program for Soufflé gets one error, with its first declaration in Eclair", async () => {
  const { diagnostics } = await check(`// .decl commented(out: number)
.type Node <: symbol
.decl edge(from: symbol, cost: number,
           share: float)
.input other, edge
.decl path(x: unsigned)
.output path
path(1) :- edge(_, _, _).`);
  assert.equal(
    diagnostics.map(({ line, message, hint }) => [line, message.includes("Soufflé"), hint]),
    [[3, true, "in Eclair this is `@def edge(from: string, cost: i32, share: f64) input.`"]],
  );
});

test.run();
