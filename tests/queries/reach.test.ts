// How far a call reaches. A budget of rows counts its goals and answers, which is the same on every machine.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { forAllDice } from "../eclair/dice.js";
import { load, sorted } from "../support/modules.js";

const FEW_ROWS = { budget: { rows: 300 } };
const rows = (count, row) => Array.from({ length: count }, (_, i) => row(i));

const ROUTES = `
  @def road(from: u32, to: u32, km: u32) input.
  @def shop(town: u32) input.
  @def distance(from: u32, to: u32, km: min u32).
  distance(a, a, 0) :- road(a, _, _).
  distance(a, c, km + more) :- distance(a, b, km), road(b, c, more).

  @query within(a: u32, n: u32) -> (b: u32) :- distance(a, b, km), km < n * 2.
  @query exactly(a: u32, n: u32) -> (b: u32) :- distance(a, b, n).
  @query beyond(a: u32, n: u32) -> (b: u32) :- distance(a, b, km), km > n.
  @query nearest(a: u32, n: u32) -> (b: u32, km: u32) :- shop(b), distance(a, b, km) order by km limit n.
  @query furthest(a: u32, n: u32) -> (b: u32, km: u32) :- distance(a, b, km) order by km desc limit n.
  @query closest(a: u32) -> (b: u32, km: u32) :- km = min x : { shop(b), distance(a, b, x) }.
  @query from_any() -> (km: u32) :- km = min x : { road(a, 1, _), distance(a, b, x), shop(b) }.`;

test("a search for distances stops once no later one can be an answer", async () => {
  const { input, query } = (await load(ROUTES)).createProgram();
  input.road.addAll(rows(10_000, (i) => [i, i + 1, 2]));
  input.shop.addAll(rows(1000, (i) => [i * 10]));
  assert.equal(query.within({ a: 5, n: 2 }, FEW_ROWS), [{ b: 5 }, { b: 6 }]);
  assert.equal(query.exactly({ a: 5, n: 4 }, FEW_ROWS), [{ b: 7 }]);
  assert.equal(query.closest({ a: 5 }, FEW_ROWS), [{ b: 10, km: 10 }]);
  assert.equal(query.nearest({ a: 5, n: 2 }, FEW_ROWS), [
    { b: 10, km: 10 },
    { b: 20, km: 30 },
  ]);
});

test("stopping early changes no answer, ties and roads of no length included", async () => {
  const modules = [await load(ROUTES), await load(ROUTES, { disable: ["best-first"] })];
  await forAllDice(40, 0, (dice) => {
    const roads = dice.times(40, () => [dice.below(14), dice.below(14), dice.below(4)]);
    const shops = dice.times(5, () => [dice.below(14)]);
    const args = { a: dice.below(14), n: dice.below(6) };
    const [early, late] = modules.map(({ createProgram }) => {
      const { input, query } = createProgram();
      input.road.addAll(roads);
      input.shop.addAll(shops);
      return Object.entries(query).map(([name, ask]) =>
        sorted(ask(name === "from_any" ? {} : args)),
      );
    });
    assert.equal(early, late);
  });
});

test("a limit keeps few answers at a time, even if each beats all before it", async () => {
  const { createProgram } = await load(`
    @def post(id: u32, author: u32, day: u32) input.
    @query latest() -> (day: u32) :- post(_, _, day) order by day desc limit 2.`);
  const { input, query } = createProgram();
  input.post.addAll(rows(20_000, (i) => [i, 0, i >> 1]));
  assert.equal(query.latest({}, FEW_ROWS), [{ day: 9999 }, { day: 9998 }]);
});

test("a walk of a few hops is as short from its far end", async () => {
  for (const steps of ["u32", "min u32"]) {
    const { createProgram } = await load(`
      @def follows(u32, u32) input.
      @def hops(u32, u32, ${steps}).
      hops(a, b, 1) :- follows(a, b).
      hops(a, c, n + 1) :- hops(a, b, n), follows(b, c), n < 3.
      @query audience(b: u32) -> (a: u32) :- hops(a, b, _) order by a.`);
    const { input, query } = createProgram();
    input.follows.addAll(rows(10_000, (i) => [i, (i + 1) % 10_000]));
    assert.equal(query.audience({ b: 9 }, FEW_ROWS), [{ a: 6 }, { a: 7 }, { a: 8 }]);
  }
});

test("a list starts from the argument that narrows it, and not from one with few values", async () => {
  const { createProgram } = await load(`
    @def direct(object: u32, role: string, user: u32) input.
    @def through(object: u32, role: string, group: u32, theirs: string) input.
    @def has(object: u32, role: string, user: u32).
    has(o, role, user) :- direct(o, role, user).
    has(o, role, user) :- through(o, role, group, theirs), has(group, theirs, user).
    @query objects(role: string, user: u32) -> (o: u32) :- has(o, role, user).`);
  const { input, query } = createProgram();
  input.direct.addAll(rows(5000, (i) => [i, "member", i]));
  input.through.addAll(rows(5000, (i) => [5000 + i, "viewer", i, "member"]));
  assert.equal(query.objects({ role: "viewer", user: 7 }, FEW_ROWS), [{ o: 5007 }]);
});

test.run();
