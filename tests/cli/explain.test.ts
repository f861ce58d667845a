import { test } from "uvu";
import * as assert from "uvu/assert";
import { workspace } from "../support/workspace.js";

const PATHS = `@def edge(from: u32, to: u32) input.
@def closed(u32).
@def path(from: u32, to: u32) output.
closed(9).
path(x, y) :- edge(x, y), !closed(y).
path(x, z) :- path(x, y), edge(y, z), x != z.
`;

const paths = (edges = "1\t2\n2\t3\n3\t1\n4\t9\n") =>
  workspace({ "p.eclair": PATHS, "facts/edge.facts": edges });
const explain = (space, fact, ...flags) =>
  space.phyllo(["explain", "p.eclair", fact, "-F", "facts", ...flags]);

test("prints a proof as a tree", () => {
  assert.equal(explain(paths(), "path(1, 3)"), {
    status: 0,
    stderr: "",
    stdout: `path(1, 3) by p.eclair:6: path(x, z) :- path(x, y), edge(y, z), x != z.
├─ path(1, 2) by p.eclair:5: path(x, y) :- edge(x, y), !closed(y).
│  ├─ edge(1, 2) is supplied
│  └─ !closed(y) holds for 2
├─ edge(2, 3) is supplied
└─ x != z holds for 1, 3
`,
  });
});

test("says which clause of each rule an absent row fails at", () => {
  assert.is(
    explain(paths(), "path(4, 9).").stdout,
    `path(4, 9) does not hold
├─ p.eclair:5: path(x, y) :- edge(x, y), !closed(y).
│  └─ cannot meet !closed(y)
└─ p.eclair:6: path(x, z) :- path(x, y), edge(y, z), x != z.
   └─ cannot meet path(x, y)
`,
  );
});

test("explains inputs and internal relations too", () => {
  const space = paths();
  assert.is(explain(space, "closed(9)").stdout, "closed(9) is stated at p.eclair:4\n");
  assert.is(explain(space, "edge(1, 2)").stdout, "edge(1, 2) is supplied\n");
  assert.match(explain(space, "edge(2, 1)").stdout, "is not among the facts");
});

test("prints JSON whose premises are positions in the list of steps", () => {
  const space = paths();
  const { holds, steps } = JSON.parse(explain(space, "path(1, 3)", "--format", "json").stdout);
  assert.ok(holds);
  assert.equal([steps[0].line, steps[0].bindings], [6, { x: 1, y: 2, z: 3 }]);
  assert.equal(
    steps[0].premises.map((id) => [steps[id].relation, ...steps[id].row]),
    [
      ["path", 1, 2],
      ["edge", 2, 3],
    ],
  );
  const absent = JSON.parse(explain(space, "path(1, 1)", "--format", "json").stdout);
  assert.equal([absent.holds, absent.attempts[1].unmet], [false, "x != z"]);
});

test("keeps strings as text in Mermaid and on the terminal", () => {
  const space = workspace({
    "p.eclair": "@def a(string) input. @def b(string) output. b(x) :- a(x).",
    "facts/a.facts": '"]<b>`#x\u001b\n',
  });
  const fact = 'b("\\"]<b>`#x\u001b")';
  const drawing = explain(space, fact, "--format", "mermaid").stdout.split("\n");
  assert.is(drawing[0], "flowchart BT");
  assert.ok(drawing.includes("  s1 --> s0"));
  for (const line of drawing.filter((text) => text.includes("[")))
    assert.match(line.replace("<br>", ""), /^ {2}s\d\["([\w (),.:-]|#\d+;)+"\]$/);
  assert.match(explain(space, fact).stdout, "#x\\u001b");
});

test("reads negative and fractional numbers", () => {
  const space = workspace({ "p.eclair": "@def t(i32, f64) output. t(-3, -0.5)." });
  assert.match(
    space.phyllo(["explain", "p.eclair", "t(-3, -5e-1)"]).stdout,
    "t(-3, -0.5) is stated",
  );
});

test("shows a shared step once", () => {
  const space = workspace({
    "p.eclair": "@def n(u32) output. n(0). n(x + 1) :- n(x), n(y), y = x, x < 60.",
  });
  const { stdout } = space.phyllo(["explain", "p.eclair", "n(60)"]);
  assert.is(stdout.match(/ by p\.eclair/g).length, 60);
});

test("prints a proof 100,000 steps deep in every format, in space that grows linearly", () => {
  const space = workspace({
    "p.eclair": "@def n(u32) output. n(0). n(x + 1) :- n(x), x < 100000.",
  });
  for (const format of ["tree", "json", "mermaid"]) {
    const { status, stdout } = space.phyllo([
      "explain",
      "p.eclair",
      "n(100000)",
      "--format",
      format,
    ]);
    assert.is(status, 0);
    assert.ok(stdout.includes(format === "json" ? '"kind":"fact"' : "is stated at"));
    assert.ok(stdout.length < 300 * 100_000);
  }
});

for (const [fact, message] of [
  ["path(1, x)", "is not a fact"],
  ["path(1, 3) :- edge(1, 3)", "is not a fact"],
  ["path(1, 3", "is not a fact"],
  ['@import "p.eclair"', "is not a fact"],
  ["paht(1, 3)", "no relation `paht`; did you mean `path`?"],
  ["path(1)", "expected a row of 2"],
  ['path(1, "a")', "path, column to: expected a u32"],
]) {
  test(`refuses to explain ${fact}`, () => {
    const { status, stdout, stderr } = explain(paths(), fact);
    assert.equal([status, stdout], [1, ""]);
    assert.match(stderr, message);
  });
}

test.run();
