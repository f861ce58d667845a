import { test } from "uvu";
import * as assert from "uvu/assert";
import { workspace } from "../support/workspace.js";

const { phyllo, read } = workspace({
  "pay.eclair": `@def pay(team: string, person: string, euros: u32) input.
@query paid(person: string) :- pay(_, person, _).
@query best_paid(team: string, n: u32) -> (person: string, euros: u32) :-
  pay(team, person, euros) order by euros desc limit n.
@query teams() -> (team: string) :- pay(team, _, _).
`,
  "facts/pay.csv": "team,person,euros\nsales,di,4000\nbuild,al,2000\nbuild,bo,3000\n",
});

const ask = (call, ...flags) =>
  phyllo(["run", "pay.eclair", "-F", "facts", "--query", call, ...flags]);

test("--query prints the result columns in the query's order, or yes or no", () => {
  assert.is(
    ask('best_paid("build", 3)').stdout,
    'best_paid("bo", 3000).\nbest_paid("al", 2000).\n',
  );
  assert.is(ask("teams").stdout, 'teams("build").\nteams("sales").\n');
  assert.equal(ask('paid("al")'), { status: 0, stdout: "true\n", stderr: "" });
  assert.equal(ask('paid("zo")'), { status: 0, stdout: "false\n", stderr: "" });
});

test("its rows go to any format, and to files", () => {
  const call = 'best_paid("build", 3)';
  const csv = "person,euros\nbo,3000\nal,2000\n";
  assert.is(ask(call, "--format", "csv").stdout, csv);
  assert.is(ask(call, "--format", "csv", "-D", "out").status, 0);
  assert.is(read("out/best_paid.csv"), csv);
  assert.match(ask(call, "--format", "json").stdout, /"bo"[^]*3000[^]*"al"[^]*2000/);
});

test("a faulty call says what is wrong", () => {
  const faults = {
    'best_payd("build", 3)': "did you mean `best_paid`",
    'best_paid("build")': "`best_paid(team, n)` takes 2 arguments, and was given 1",
    "paid(7)": "paid, column person: expected a string",
  };
  for (const [call, message] of Object.entries(faults)) {
    const { status, stdout, stderr } = ask(call);
    assert.ok(status > 0);
    assert.is(stdout, "");
    assert.match(stderr, message);
  }
});

test("explain proves an answer to a query", () => {
  const { stdout } = phyllo(["explain", "pay.eclair", "-F", "facts", 'paid("al")']);
  assert.match(stdout, 'pay("build", "al", 2000)');
});

test("a diagram shows each query, and what it reads", () => {
  const lines = phyllo("compile pay.eclair --emit mermaid").stdout.split("\n");
  const idOf = (label) => /r\d+/.exec(lines.find((line) => line.includes(`"${label}"`)))[0];
  for (const query of ["paid", "teams"])
    assert.ok(lines.includes(`  ${idOf("pay")} --> ${idOf(`query ${query}`)}`), lines.join("\n"));
});

test.run();
