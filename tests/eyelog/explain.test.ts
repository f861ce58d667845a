import { test } from "uvu";
import * as assert from "uvu/assert";
import { workspace } from "../support/workspace.js";

const { phyllo } = workspace({
  "roads.pl": `road(a, b).
road(b, a).
road(b, "c").
shut(a).
path(X, Z) :- path(X, Y), % left recursion
  road(Y, Z).
path(X, Y) :- road(X, Y).
open(X, to(Y)) :- once(path(X, "c")), path(X, Y), not(shut(Y)), neq(Y, b).`,
});
const explain = (...args) => phyllo(["explain", "roads.pl", ...args]);

test("a proof shows clauses and conditions, also through tables", () => {
  assert.fixture(
    explain("open(a, Where)").stdout,
    `open(a, to("c")) by roads.pl:8: open(X, to(Y)) :- once(path(X, "c")), path(X, Y), not(shut(Y)), neq(Y, b).
├─ path(a, "c") by roads.pl:5: path(X, Z) :- path(X, Y), road(Y, Z).
│  ├─ path(a, b) by roads.pl:7: path(X, Y) :- road(X, Y).
│  │  └─ road(a, b) is stated at roads.pl:1
│  └─ road(b, "c") is stated at roads.pl:3
├─ path(a, "c") as above
├─ not(shut(Y)) holds for shut("c")
└─ neq(Y, b) holds for "c", b
`,
  );
});

test("JSON has each term as text, and Mermaid has an arrow for each premise", () => {
  const { holds, steps } = JSON.parse(explain("path(a, b)", "--format", "json").stdout);
  assert.equal(
    [holds, steps[0].bindings, steps[0].premises, steps[1].row],
    [true, { X: "a", Y: "b" }, [1], ["a", "b"]],
  );
  assert.match(explain("path(a, b)", "--format", "mermaid").stdout, /^flowchart BT\n[^]*s1 --> s0/);
});

test("a goal without an answer is told which goal of each clause failed", () => {
  assert.match(
    explain("open(a, to(a))").stdout,
    /does not hold\n.*roads.pl:8.*\n.*cannot meet not\(shut\(Y\)\)\n$/,
  );
  const builtin = explain("lt(1, 2)");
  assert.equal([builtin.status, builtin.stdout], [1, ""]);
  assert.match(builtin.stderr, "the program's own predicates");
});

test.run();
