import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { generate, load } from "../support/modules.js";
import { typeErrors } from "../support/typecheck.js";
import { stepsOf } from "../support/work.js";

const PAY = `
  @def pay(team: string, person: string, euros: u32) input.
  @query paid(person: string) :- pay(_, person, _).
  @query best_paid(team: string, n: u32) -> (person: string, euros: u32) :-
    pay(team, person, euros) order by euros desc limit n.
  @query teams() -> (team: string) :- pay(team, _, _) order by team.`;

const PATHS = `
  @def edge(from: u32, to: u32) input.
  @def path(from: u32, to: u32).
  path(x, y) :- edge(x, y).
  path(x, z) :- path(x, y), edge(y, z).
  @query reaches(from: u32, to: u32) :- path(from, to).
  @query after(from: u32) -> (to: u32) :- path(from, to).
  @query before(to: u32) -> (from: u32) :- path(from, to).`;

const PERMISSIONS = readFileSync("fixtures/queries/permissions/permissions.eclair", "utf8");

const chain = (length, first = 0) => Array.from({ length }, (_, i) => [first + i, first + i + 1]);
const named = (name, message) => (error) => error.name === name && message.test(error.message);

async function payroll() {
  const program = (await load(PAY)).createProgram();
  program.input.pay.addAll([
    ["build", "cy", 3000],
    ["build", "bo", 3000],
    ["build", "al", 2000],
    ["sales", "di", 4000],
  ]);
  return program;
}

async function paths(edges) {
  const program = (await load(PATHS)).createProgram();
  program.input.edge.addAll(edges);
  return program;
}

test("answers are plain data, ordered as asked and then by the other columns", async () => {
  const { query } = await payroll();
  const best = [
    { person: "bo", euros: 3000 },
    { person: "cy", euros: 3000 },
    { person: "al", euros: 2000 },
  ];
  for (const n of [0, 1, 2, 3, 2 ** 32 - 1])
    assert.equal(structuredClone(query.best_paid({ team: "build", n })), best.slice(0, n));
  assert.equal(query.teams(), [{ team: "build" }, { team: "sales" }]);
  assert.equal([{ person: "al" }, { person: "zo" }].map(query.paid), [true, false]);
});

test("a wrong or missing argument is a ValueError that names it", async () => {
  const { query } = await payroll();
  const refusals = [
    [() => query.paid({}), /paid, column person: expected a string, got undefined/],
    [() => query.paid({ person: 7 }), /paid, column person: expected a string, got 7/],
    [() => query.paid("al"), /paid: expected its arguments as one object, \{ person \}/],
    [() => query.paid(), /as one object/],
    [() => query.best_paid({ team: "build", n: -1 }), /column n: expected a u32/],
    [() => query.teams({ budget: { rows: 1 } }), /options go second/],
    [() => query.paid.watch({ name: "al" }), /column person/],
  ];
  for (const [call, message] of refusals) assert.throws(call, named("ValueError", message));
  assert.is(query.paid({ person: "al" }), true);
});

test("a wrong or missing argument is a tsc error", async () => {
  const app = `import { createProgram } from "./pay.js";
    const { query } = createProgram();
    export const paid: boolean = query.paid({ person: "al" }, { budget: { milliseconds: 5 } });
    export const best: { person: string; euros: number }[] = query.best_paid({ team: "a", n: 1 });
    export const teams: { team: string }[] = query.teams.watch().getSnapshot();
    // @ts-expect-error
    query.paid();
    // @ts-expect-error
    query.paid({ person: 7 });
    // @ts-expect-error
    query.paid({ persn: "al" });
    // @ts-expect-error
    query.best_paid({ team: "a" });
    // @ts-expect-error
    query.best_paid.watch({ team: "a" });
    // @ts-expect-error
    query.teams()[0]?.person;
    // @ts-expect-error
    query.paid.explain({ person: "al" });`;
  assert.equal(typeErrors({ "pay.ts": await generate(PAY), "app.ts": app }), []);
});

test("names that JavaScript gives a meaning are only names", async () => {
  const { createProgram } = await load(`
    @def pair(a: string, b: string) input.
    @query toString(constructor: string) -> (new: string) :- pair(constructor, new).
    @query class(engine: string, goal: string) :- pair(engine, goal).`);
  const { input, query } = createProgram();
  input.pair.add("x", "y");
  assert.equal(query.toString({ constructor: "x" }), [{ new: "y" }]);
  assert.throws(() => query.toString({}), named("ValueError", /column constructor/));
  assert.is(query.class({ engine: "x", goal: "y" }), true);
});

test("a call does the same work however many facts its arguments do not reach", async () => {
  const work = [];
  for (const others of [1000, 100_000]) {
    const program = await paths([...chain(10), ...chain(others, 100)]);
    const { after, before, reaches } = program.query;
    const ask = (options) => {
      assert.is(after({ from: 0 }, options).length, 10);
      assert.is(before({ to: 10 }, options).length, 10);
      assert.is(reaches({ from: 10, to: 0 }, options), false);
    };
    ask();
    program.input.edge.delete(101, 102);
    program.input.edge.add(50, 51);
    work.push(stepsOf(program, ask));
  }
  assert.is(work[0], work[1]);
});

test("a yes-or-no query stops at its first proof", async () => {
  const { reaches } = (await paths(chain(50_000))).query;
  const few = { budget: { rows: 20 } };
  assert.is(reaches({ from: 25_000, to: 25_002 }, few), true);
  assert.throws(() => reaches({ from: 25_002, to: 25_000 }, few), named("BudgetError", /rows/));
});

test("a limit does not sort every answer", async () => {
  const program = await payroll();
  const count = 20_000;
  for (let i = 0; i < count; i++) program.input.pay.add("all", `p${i}`, (i * 7919) % count);
  const top = (options) => program.query.best_paid({ team: "all", n: 2 }, options);
  assert.equal(
    top().map(({ euros }) => euros),
    [count - 1, count - 2],
  );
  assert.ok(stepsOf(program, top) < count * 3);
});

test("deep recursion needs no stack, in any direction", async () => {
  const { query } = await paths(chain(200_000));
  assert.is(query.reaches({ from: 0, to: 200_000 }), true);
  assert.is(query.after({ from: 0 }).length, 200_000);
  assert.is(query.before({ to: 200_000 }).length, 200_000);
});

test("after a BudgetError, the next call is right", async () => {
  const { query } = await paths(chain(100_000));
  for (const budget of [{ milliseconds: 0 }, { rows: 100 }, { bytes: 1000 }]) {
    assert.throws(() => query.after({ from: 0 }, { budget }), named("BudgetError", /budget/));
    assert.equal(query.after({ from: 99_999 }), [{ to: 100_000 }]);
  }
  assert.is(query.after({ from: 0 }).length, 100_000);
});

const COSTS = `
  @extern cost(string) u32.
  @def item(name: string) input.
  @def priced(name: string, euros: u32).
  priced(name, cost(name)) :- item(name).
  @query price(name: string) -> (euros: u32) :- priced(name, euros).`;

test("an extern sees only arguments that have passed its guards", async () => {
  const seen = [];
  const cost = (name) => seen.push(name);
  const { input, query } = (await load(COSTS)).createProgram({ externs: { cost } });
  input.item.addAll([["tea"], ["jam"]]);
  assert.equal(query.price({ name: "gold" }), []);
  assert.equal(query.price({ name: "jam" }), [{ euros: 1 }]);
  assert.equal(seen, ["jam"]);
});

test("after an extern throws, or calls a query itself, the next call is right", async () => {
  let cost = () => {
    throw new Error("no price");
  };
  const { input, query } = (await load(COSTS)).createProgram({ externs: { cost: () => cost() } });
  input.item.add("tea");
  assert.throws(() => query.price({ name: "tea" }), /no price/);
  cost = () => query.price({ name: "tea" });
  assert.throws(() => query.price({ name: "tea" }), /called from inside/);
  cost = () => 3;
  assert.equal(query.price({ name: "tea" }), [{ euros: 3 }]);
});

test("a fact that an extern adds during a call is kept whole", async () => {
  const cost = (name) => (input.item.add(`${name} bag`), 1);
  const { input, query } = (await load(COSTS)).createProgram({ externs: { cost } });
  input.item.add("tea");
  query.price({ name: "tea" });
  query.price({ name: "something else" });
  input.item.add("jam");
  assert.equal(input.item.toArray().flat().sort(), ["jam", "tea", "tea bag"]);
});

test("asking about unknown strings, and changing facts over and over, does not grow memory", async () => {
  const { input, query, store } = (await load(PERMISSIONS)).createProgram();
  input.member.add("ada", "staff");
  input.group_viewer.add("plan", "staff");
  for (let i = 0; i < 1000; i++) assert.not(query.may_read({ user: `u${i}`, item: `d${i}` }));
  assert.is(store.symbols.count, 3);
  for (let i = 0; i < 100_000; i++) {
    input.member.add(`u${i}`, "staff");
    assert.ok(query.may_read({ user: `u${i}`, item: "plan" }));
    input.member.delete(`u${i}`, "staff");
  }
  assert.ok(store.symbols.count < 20_000, `${store.symbols.count} strings`);
  assert.equal(query.readers({ item: "plan" }), [{ user: "ada" }]);
});

test("facts that arrive between calls cost no index, however many strings they bring", async () => {
  const { input, query } = (await load(PERMISSIONS)).createProgram();
  input.member.add("ada", "staff");
  query.may_read({ user: "ada", item: "plan" });
  const index = input.member.facts.indexBy([0]);
  for (let i = 0; i < 50_000; i++) input.user_viewer.add(`d${i}`, "ada");
  assert.is(query.may_read({ user: "ada", item: "d7" }), true);
  assert.ok(input.member.facts.indexBy([0]) === index);
});

test("what has to be derived whole is kept until its own inputs change", async () => {
  const source = `
    @extern weigh(u32) u32.
    @def item(id: u32) input.
    @def wanted(weight: u32) input.
    @def heaviest(weight: max u32).
    heaviest(weigh(id)) :- item(id).
    @query beats_all(weight: u32) :- wanted(weight), heaviest(most), weight > most.`;
  assert.match(await generate(source, { emit: "plan" }), "derive heaviest whole, and keep it");
  let calls = 0;
  const weigh = (id) => (calls++, id * 10);
  const { input, query } = (await load(source)).createProgram({ externs: { weigh } });
  input.item.addAll([[1], [2]]);
  input.wanted.add(25);
  assert.is(query.beats_all({ weight: 25 }), true);
  input.wanted.add(15);
  assert.is(query.beats_all({ weight: 15 }), false);
  assert.is(calls, 2);
  input.item.add(3);
  assert.is(query.beats_all({ weight: 25 }), false);
});

test("queries see changes at once, and outputs after a run", async () => {
  const source = PATHS.replace("@def path(from: u32, to: u32)", "$& output");
  for (const options of [{}, { incremental: true }]) {
    const program = (await load(source, options)).createProgram();
    program.input.edge.add({ from: 1, to: 2 });
    assert.is(program.query.reaches({ from: 1, to: 2 }), true);
    assert.equal([program.stale, program.output.path.size], [true, 0]);
    program.run();
    assert.equal([program.stale, program.output.path.size], [false, 1]);
  }
});

test.run();
