// Tabling, the Datalog model, and the limits that end a search.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { generate } from "../support/modules.js";
import { answersTo, cases, programOf } from "./support.js";

const CLOSURES = `
  right(X, Y) :- e(X, Y).      right(X, Z) :- e(X, Y), right(Y, Z).
  left(X, Z) :- left(X, Y), e(Y, Z).      left(X, Y) :- e(X, Y).
  double(X, Y) :- e(X, Y).     double(X, Z) :- double(X, Y), double(Y, Z).
  odd(X, Y) :- e(X, Y).        odd(X, Z) :- even(X, Y), e(Y, Z).
  even(X, Z) :- odd(X, Y), e(Y, Z).
  boxed(X, box(Y)) :- e(X, Y). boxed(X, box(Z)) :- boxed(X, box(Y)), e(Y, Z).
  set(X, Goal, Set) :- findall(X, Goal, All), sort(All, Set), length(All, N), length(Set, N).`;

cases(
  "recursion over a cycle gives each answer of the least model once",
  `e(a, b). e(b, a). e(b, c). e(c, d). ${CLOSURES}
   lp(X) :- lp(X).
   nat(0). nat(s(N)) :- nat(N).
   steps(a, 0). steps(Y, N) :- steps(X, M), lt(M, 3), e(X, Y), add(M, 1, N).`,
  `
  set(_X, right(a, _X), S)        => [a, b, c, d]
  set(_X, left(a, _X), S)         => [a, b, c, d]
  set(_X, left(_X, c), S)         => [a, b]
  set(_X, double(c, _X), S)       => [d]
  set(_X, double(_X, d), S)       => [a, b, c]
  set(_X, double(_X, _X), S)      => [a, b]
  set(_X, odd(a, _X), S)          => [b, d]
  set(_X, even(a, _X), S)         => [a, c]
  set(_X, boxed(b, _X), S)        => [box(a), box(b), box(c), box(d)]
  set(_N, steps(b, _N), S)        => [1, 3]
  left(a, d)                      => yes
  left(d, _)                      => no
  not(left(c, a))                 => yes
  lp(a)                           => no
  once((nat(X), eq(X, s(s(_)))))  => s(s(0))`,
);

cases(
  "recursion that never re-enters a call keeps order and duplicates",
  `among(X, [X | _]). among(X, [_ | T]) :- among(X, T).
   e(a, b). e(a, c). e(b, d). e(c, d).
   route(X, X, []). route(X, Z, [Y | Rest]) :- e(X, Y), route(Y, Z, Rest).
   far(X, X, 0). far(X, Z, N) :- e(X, Y), far(Y, Z, M), add(M, 1, N).`,
  `
  among(X, [b, a, b])     => b ; a ; b
  route(a, d, Route)      => [b, d] ; [c, d]
  far(a, To, N)           => a & 0 ; b & 1 ; d & 2 ; c & 1 ; d & 2`,
);

test("the plan tables only what may re-enter a call, and joins what is Datalog", async () => {
  const plan = await generate(
    `e(a, b). ${CLOSURES}
     down(0). down(N) :- gt(N, 0), sub(N, 1, M), down(M).
     len([], 0). len([_ | T], N) :- len(T, M), add(M, 1, N).`,
    { language: "eyelog", emit: "plan" },
  );
  assert.match(plan, "e/2: 1 indexed fact\n");
  assert.match(plan, "down/1: 2 compiled clauses\n");
  assert.match(plan, "len/2: 2 compiled clauses, tabled when argument 1 is unbound\n");
  assert.match(plan, "boxed/2: 2 compiled clauses, tabled\n");
  assert.match(plan, "Datalog model of left/2");
  assert.not.match(plan, "Datalog model of boxed/2");
});

test("a bound call does not compute a model that is far larger than its answers", async () => {
  const program = await programOf(CLOSURES, { limits: { answers: 100_000, steps: 5e6 } });
  program.add(Array.from({ length: 20_000 }, (_, i) => `e(${i}, ${i + 1}).`));
  assert.is(answersTo(program, "right(0, X)").length, 20_000);
  assert.is(answersTo(program, "left(0, X)").length, 20_000);
  assert.is(answersTo(program, "left(X, 30)").length, 30);
  assert.is(answersTo(program, "double(0, X)").length, 20_000);
  assert.is(answersTo(program, "double(X, 30)").length, 30);
});

test("facts that are added to a doubled closure are steps of it", async () => {
  const program = await programOf(`e(a, b). e(c, d). ${CLOSURES}`);
  program.add("double(b, c). double(d, e).");
  assert.equal(answersTo(program, "set(_X, double(a, _X), S)"), ["[b, c, d, e]"]);
  assert.equal(answersTo(program, "set(_X, double(_X, e), S)"), ["[a, b, c, d]"]);
});

test("a predicate that has long behaved as a function still has its cycles found", async () => {
  const program = await programOf(`
    last(N, N) :- stop(N).
    last(N, End) :- next(N, M), last(M, End).
    next(N, M) :- neq(N, 0), not(fork(N, _)), add(N, -1, K), mod(K, 100000, M).
    next(N, M) :- fork(N, M).
    stop(0). stop(-11). stop(-12).
    fork(-5, -1). fork(-10, -11). fork(-11, -12). fork(-12, -10).`);
  assert.equal(answersTo(program, "last(10000, A), not(last(-1, _))"), ["0"]);
  const ends = answersTo(program, "last(10000, _), last(-10, End)");
  assert.equal([...new Set(ends)].sort(), ["-11", "-12"]);
});

test("a cyclic term is refused under the default limits too", async () => {
  const program = await programOf("");
  for (const goal of ["eq(X, f(X, a))", "eq(X, [a, b | X])", "not((eq(X, [X]), contains(X, a)))"])
    assert.throws(() => answersTo(program, goal), /a term is cyclic/);
});

const LIMITS = { steps: 500_000, depth: 20_000, answers: 5000, size: 50_000 };

for (const [limit, predicate, goal, clauses] of [
  ["steps", "loop/1", "loop(0)", "h(_). loop(N) :- h(N), add(N, 1, M), loop(M)."],
  ["steps", "spin/0", "spin()", "spin() :- between(1, 1000000000000, N), lt(N, 0)."],
  ["steps", "twice/1", "twice(1)", "twice(N) :- mul(N, 2, M), twice(M)."],
  ["depth", "dive/1", "dive(0)", "h(_). dive(N) :- h(N), add(N, 1, M), dive(M), h(M)."],
  ["depth", "grow/1", "grow(a)", "grow(X) :- grow(f(X))."],
  ["depth", "hoard/2", "hoard(0, [])", "hoard(N, L) :- add(N, 1, M), hoard(M, [N | L])."],
  ["depth", "ping/1", "ping(a)", "ping(X) :- pong(f(X)). pong(X) :- ping(X)."],
  ["answers", "nat/1", "not((nat(N), lt(N, 0)))", "nat(0). nat(N) :- nat(M), add(M, 1, N)."],
  ["answers", "peano/1", "not((peano(N), eq(N, a)))", "peano(0). peano(s(N)) :- peano(N)."],
  ["size", "wrap/1", "wrap(X)", "memoize(wrap, 1). wrap(X) :- wrap(s(X))."],
  ["size", "knot/1", "knot(X)", "knot(X) :- eq(X, f(X))."],
  ["size", "ring/0", "ring()", "ring() :- eq(X, [a | X]), eq(Y, [a | Y]), eq(X, Y)."],
  ["size", "ring/1", "ring(N)", "ring(N) :- eq(X, [a | X]), length(X, N)."],
]) {
  test(`${goal} stops at the limit on ${limit}, which names ${predicate}`, async () => {
    const program = await programOf(clauses, { limits: LIMITS });
    assert.throws(
      () => answersTo(program, goal),
      (error) => {
        assert.equal([error.name, error.limit, error.predicate], ["LimitError", limit, predicate]);
        return error.message.includes(predicate) && error.message.includes(String(LIMITS[limit]));
      },
    );
    assert.equal(answersTo(program, "add(1, 1, X)"), ["2"]);
  });
}

cases(
  "a large table keeps its answers, also when a late one is unlike the others",
  `flat(s(0, on)).
   flat(s(M, on)) :- flat(s(N, _)), add(N, 1, Next), mod(Next, 3000, M).
   mixed(s(0, on)).
   mixed(Next) :- mixed(State), after(State, Next).
   after(s(N, on), s(M, on)) :- lt(N, 2999), add(N, 1, M).
   after(s(2000, on), s(2000, [off])).
   after(s(_, [off]), s(5, on)).`,
  `
  findall(_S, flat(_S), _L), length(_L, N), nth0(2500, _L, S) => 3000 & s(2500, on)
  findall(_S, mixed(_S), _L), length(_L, N), nth0(1500, _L, S) => 3001 & s(1500, on)`,
);

test.run();
