// Programs that a careless engine makes quadratic or worse. A limit on steps holds each to its size.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { answersTo, programOf } from "./support.js";

const INTERPRETER = `
  rule(app([], L, L), []).
  rule(app([H | T], L, [H | R]), [app(T, L, R)]).
  rule(nrev([], []), []).
  rule(nrev([H | T], R), [nrev(T, S), app(S, [H], R)]).
  solve([]).
  solve([G | Gs]) :- rule(G, Body), append(Body, Gs, Next), solve(Next).`;

const LIVE = `
  next(fn(A), fn(B)) :- add(A, 1, B), lt(B, 2000).
  live(fn(0)).
  live(G) :- live(F), next(F, G).`;

for (const [title, steps, goal, answers, clauses] of [
  [
    "a generator hands each answer straight to its caller",
    2e6,
    "states(0, N), ge(N, 50000)",
    ["50000"],
    "step(N, M) :- lt(N, 50000), add(N, 1, M). states(S, S). states(S, U) :- step(S, T), states(T, U).",
  ],
  [
    "a meta-interpreter does not copy its goals, even after a call with several answers",
    1e6,
    "findall(_X, solve([app(_X, _, [1, 2])]), Fronts), findall(_N, between(1, 400, _N), _L), solve([nrev(_L, [F | _])])",
    ["[[], [1], [1, 2]] & 400"],
    INTERPRETER,
  ],
  [
    "nor does it after an answer that it gives twice",
    4e6,
    "findall(_N, between(1, 400, _N), _L), solve([nrev(_L, [F | _]), twice()])",
    ["400", "400"],
    `${INTERPRETER} rule(twice(), []). rule(twice(), []).`,
  ],
  [
    "not keeps the tables that it has left unfinished",
    1e6,
    "between(1, 2000, _), not((live(_F), eq(_F, fn(1999))))",
    [],
    LIVE,
  ],
  ["so does once", 2e6, "between(1, 1000, _), once(live(fn(1500))), eq(1, 2)", [], LIVE],
  [
    "a narrow call under not reads the table of a general one",
    1e6,
    "between(0, 1999, _N), not(live(fn(_N)))",
    [],
    LIVE,
  ],
  [
    "rules over triples make no table for each triple",
    2e6,
    "findall(_S, t(_S, _, _), _L), length(_L, N)",
    ["6003"],
    `t(X, type, D) :- t(C, subClassOf, D), t(X, type, C).
     t(Y, P, X) :- t(P, type, symmetric), t(X, P, Y).
     t(X, P, Z) :- t(P, chain, Steps), follow(Steps, X, Z).
     follow([], X, X).
     follow([P | Ps], X, Z) :- t(X, P, Y), follow(Ps, Y, Z).
     t(knows, type, symmetric). t(person, subClassOf, agent). t(meets, chain, [knows, knows]).
     t(X, type, person) :- between(1, 1000, X).
     t(X, knows, Y) :- between(1, 1000, X), add(X, 1000, Y).`,
  ],
  [
    "a negation that has met itself is not run again unwatched",
    1e7,
    "findall(_X, triple(_X, type, ward), _L), sort(_L, _S), length(_S, N)",
    ["500"],
    `triple(X, type, person) :- between(1, 1500, X).
     triple(X, type, child) :- between(1, 500, X).
     triple(child, subClassOf, minor).
     triple(X, type, D) :- triple(X, type, C), triple(C, subClassOf, D).
     triple(X, type, adult) :- triple(X, type, person), not(triple(X, type, minor)).
     triple(X, type, ward) :- triple(X, type, person), not(triple(X, type, adult)).`,
  ],
  [
    "calls that repeat are tabled without being declared",
    2e6,
    "tak(34, 13, 8, A)",
    ["13"],
    `tak(X, Y, Z, Z) :- le(X, Y).
     tak(X, Y, Z, A) :- gt(X, Y), sub(X, 1, X1), tak(X1, Y, Z, A1), sub(Y, 1, Y1), tak(Y1, Z, X, A2),
       sub(Z, 1, Z1), tak(Z1, X, Y, A3), tak(A1, A2, A3, A).`,
  ],
  [
    "so are failures on the many paths through a ladder",
    2e6,
    "reaches(at(0))",
    [],
    `rung(at(N), at(M)) :- lt(N, 3000), member(Step, [1, 2]), add(N, Step, M).
     reaches(goal). reaches(X) :- rung(X, Y), reaches(Y).`,
  ],
  [
    "and the positions of a game",
    2e6,
    "once(wins(3001)), not(wins(3000))",
    ["yes"],
    "wins(N) :- member(Step, [1, 2]), sub(N, Step, M), ge(M, 0), not(wins(M)).",
  ],
  [
    "a function that is given up for its depth is not tried again at each level",
    1e6,
    "sum(100000, S)",
    ["5000050000"],
    "sum(0, 0). sum(N, S) :- gt(N, 0), sub(N, 1, M), sum(M, R), add(R, N, S).",
  ],
]) {
  test(title, async () => {
    assert.equal(answersTo(await programOf(clauses, { limits: { steps } }), goal), answers);
  });
}

test("a cycle that is found late repeats no answer, and a repetition that is meant stays", async () => {
  const program = await programOf(`
    ring(N, M) :- add(N, 1, K), mod(K, 30000, M).
    around(N, N) :- mod(N, 10000, 0).
    around(N, End) :- ring(N, M), around(M, End).
    line(N, M) :- lt(N, 30000), add(N, 1, M).
    along(N, mark) :- mod(N, 10000, 0).
    along(N, End) :- line(N, M), along(M, End).`);
  assert.equal(answersTo(program, "around(0, End)"), ["0", "10000", "20000"]);
  assert.equal(answersTo(program, "along(0, End)"), ["mark", "mark", "mark", "mark"]);
});

test("an endless search that repeats its answers can still be read", async () => {
  const program = await programOf(`
    next(N, M) :- add(N, 1, M).
    parity(N, P) :- mod(N, 2, P).
    parity(N, P) :- next(N, M), parity(M, P).`);
  let count = 0;
  for (const { P } of program.query("parity(0, P)")) {
    assert.is(P.value, count % 2);
    if (++count === 50_000) break;
  }
  assert.is(count, 50_000);
});

test("a narrow call keeps the answers that the general call lacks", async () => {
  const chain = `
    t(n(0), start).
    t(n(M), reached) :- t(n(N), _), lt(N, 200), add(N, 1, M), t(n(N), _).
    t(n(N), marked) :- t(n(N), reached), t(n(N), large).`;
  for (const rule of [
    "t(n(N), large) :- gt(N, 150).",
    "t(n(N), large) :- not(le(N, 150)), neq(N, none).",
    // Only an answer with a variable in it lets `gt` meet one.
    "t(n(N), large) :- t(n(190), reached), t(n(N), anything), gt(N, 150). t(n(_), anything) :- t(n(180), reached).",
  ]) {
    const program = await programOf(`${chain} ${rule}`);
    const marked = answersTo(program, "t(n(N), _Kind), eq(_Kind, marked)");
    assert.is(new Set(marked).size, 50, rule);
  }
});

test("an interpreter does not overlook facts that are added to its table", async () => {
  const program = await programOf(INTERPRETER);
  program.add("rule(app(one, two, three), []). rule(nrev([], none), [app(one, two, three)]).");
  assert.equal(answersTo(program, "solve([nrev([], R)])"), ["[]", "none"]);
});

test("a function does not overlook facts that are added to what it calls", async () => {
  const program = await programOf(`
    double(N, M) :- add(N, N, M).
    all([], []). all([N | Ns], [M | Ms]) :- double(N, M), all(Ns, Ms).`);
  assert.equal(answersTo(program, "all([1, 2], L)"), ["[2, 4]"]);
  program.add("double(2, four).");
  assert.equal(answersTo(program, "all([1, 2], L)"), ["[2, 4]", "[2, four]"]);
});

test.run();
