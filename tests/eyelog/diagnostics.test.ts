import { test } from "uvu";
import * as assert from "uvu/assert";
import { check } from "../../src/index.js";

const numbered = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join(", ");

/** Each program gets one diagnostic: its code, its place, and a part of its message or hint. */
const CASES = [
  ["p(a:b).", "syntax", "1:4", "rdf_type"],
  ["p([1a]).", "syntax", "1:5", "single quotes"],
  ["p(a).\nq(b)", "syntax", "2:5", "end every clause"],
  ['p("open).', "syntax", "1:3", "never ends"],
  ["/* note */ p(a).", "syntax", "1:1", "starts with `%`"],
  ["p(X, Y) :- Y is X + 1.", "iso-form", "1:14", "add(A, B, X)"],
  ["q(a).\np(X) :- q(X) ; q(X).", "iso-form", "2:14", "one clause for each"],
  ["q(a).\np(X) :- (q(X) ; q(X)).", "iso-form", "2:15", "one clause for each"],
  ["q(a).\np(X) :- \\+ q(X).", "iso-form", "2:9", "not(Goal)"],
  ["q(a).\np(X) :- q(X), \\+q(X).", "iso-form", "2:15", "not(Goal)"],
  ["q(a).\np(X) :- q(X), !.", "iso-form", "2:15", "once(Goal)"],
  ["q(a).\np(X) :- (q(X) -> q(X)).", "iso-form", "2:15", "two clauses"],
  ["p(X) :- X = a.", "iso-form", "1:11", "eq(A, B)"],
  ["p(X) :- X < 1.", "iso-form", "1:11", "lt(A, B)"],
  ["?- p(X).", "iso-form", "1:1", "--query"],
  ["?-p(a).", "query-as-fact", "1:1", "--query"],
  ["?- (p(a), p(b)).", "query-as-fact", "1:1", "--query"],
  ["?-main.", "ignored-clause", "1:1", "--query"],
  ["p(X) :- X \\= a.", "iso-form", "1:11", "neq(A, B)"],
  ["p(X) :- X != a.", "iso-form", "1:11", "neq(A, B)"],
  ["p(X) :- X <= 1.", "iso-form", "1:11", "le(A, B)"],
  ["p(X, X) :- not(X\\=a).", "singleton-variable", "1:16", "neq(A, B)"],
  ['p("caf\\u00e9").', "dropped-backslash", "1:7", "the character itself"],
  ["% old line ends\rp('C:\\data').", "dropped-backslash", "2:6", "reads as `d`"],
  [":- table p/1.", "iso-form", "1:1", "memoize(name, 2)"],
  ["parent(a, b).\np(X) :- parnet(X, _).", "undefined-predicate", "2:9", "did you mean `parent`?"],
  ["parent(a, b).\np(X) :- parent(X).", "undefined-predicate", "2:9", "`parent/2`"],
  ["p(X) :- not(lenght(X, 1)).", "undefined-predicate", "1:13", "`length`"],
  ["p(X) :- writeln(X).", "undefined-predicate", "1:9", "triple/3"],
  ["p(Lone, _Quiet, _).", "singleton-variable", "1:3", "`Lone`"],
  ["pow(a, b, c).\npow(d, e, f).", "ignored-clause", "1:1", "`pow/3`"],
  ["ready.", "ignored-clause", "1:1", "ready()"],
  ["p(G) :- G.", "uncallable-goal", "1:9", "once(G)"],
  [`p(${numbered(17, String)}).`, "limit-exceeded", "1:1", "arguments"],
  [`p() :- ${numbered(1001, () => "p()")}.`, "limit-exceeded", "1:1", "goals"],
  [`p([${numbered(2001, () => "_")}]).`, "limit-exceeded", "1:1", "variables"],
  [`p(${"[".repeat(5000)}_${"]".repeat(5000)}).`, "limit-exceeded", "1:203", "nesting"],
];

for (const [text, code, place, part] of CASES) {
  test(`${JSON.stringify(text.slice(0, 50))} gets ${code}`, async () => {
    const { diagnostics } = await check(text, { language: "eyelog" });
    assert.equal(
      diagnostics.map((each) => [each.code, `${each.line}:${each.column}`]),
      [[code, place]],
    );
    assert.match(`${diagnostics[0].message} ${diagnostics[0].hint}`, part);
  });
}

test("a declared predicate, sixteen arguments, a byte-order mark and CRLF are fine", async () => {
  const text = `\uFEFFdynamic(q, 1).\r\np(X) :- q(X).\r\nwide(${numbered(16, String)}).\r\n`;
  assert.equal((await check(text, { language: "eyelog" })).diagnostics, []);
});

test("parsing resumes after a broken clause", async () => {
  const { diagnostics } = await check("p(a b).\nq(X) :- p(X).\nr(].", { language: "eyelog" });
  assert.equal(
    diagnostics.map(({ code, line }) => [code, line]),
    [
      ["syntax", 1],
      ["syntax", 3],
    ],
  );
});

test.run();
