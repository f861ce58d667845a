// Calls that go to a copy of the clauses for their shape. `cases` also runs each goal as a query,
// which goes to the predicate's own clauses.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { generate } from "../support/modules.js";
import { typeErrors } from "../support/typecheck.js";
import { answersTo, cases, programOf } from "./support.js";

const LISTS = `
  among(Item, [Item | _]).
  among(Item, [_ | Rest]) :- among(Item, Rest).
  next_to(A, B, [A, B | _]).
  next_to(A, B, [_ | Rest]) :- next_to(A, B, Rest).
  beside(A, B, List) :- next_to(A, B, List).
  beside(A, B, List) :- next_to(B, A, List).
  leading(_, []).
  leading(Item, [Item | Rest]) :- leading(Item, Rest).
  numbered(Count, List) :- findall(n(N, N), between(1, Count, N), List).`;

cases(
  "a pattern that is sought in a list",
  LISTS,
  `
  among(p(a, X), [p(a, 1), q, p(b, 2), p(a, 3)])            => 1 ; 3
  among(p(X, X), [p(1, 2), p(3, 3)])                        => 3
  among(p(a, _), [p(X, 1), p(b, 2)])                        => a
  among(p(a, _), [_X]), eq(_X, p(Y, 1))                     => a
  once(among(p(1.5, "s", X), [p(1.5, "t", 1), p(1.5, "s", 2)])) => 2
  beside(p(a, _), p(_, X), [p(b, 1), p(a, 2), p(c, 3)])     => 3 ; 1
  leading(p(_), [p(1), p(1)])                               => yes
  leading(p(_), [p(1), p(2)])                               => no
  once(among(p(a, X), _L)), eq(_L, [p(_, 7)])               => 7
  numbered(2000, _L), among(n(1999, X), _L)                 => 1999`,
);

const MACHINE = `
  run(state([], Total), Total).
  run(state([N | Rest], Sum), Total) :- add(Sum, N, More), run(state(Rest, More), Total).
  run(state([N | Rest], Sum), Total) :- lt(N, 0), run(state(Rest, Sum), Total).
  turn(at(N), N).
  turn(at(N), Last) :- add(N, 1, M), mod(M, 3, Next), turn(at(Next), Last).`;

cases(
  "a state that a loop takes apart",
  MACHINE,
  `
  run(state([1, -2, 4], 0), Total)                               => 3 ; 5
  findall(_N, between(1, 2000, _N), _L), run(state(_L, 0), Total) => 2001000
  turn(at(0), Last)                                              => 0 ; 1 ; 2`,
);

test("a copy sees the facts that are added to its predicate", async () => {
  const program = await programOf(`${LISTS} pet(X) :- among(p(a, X), [p(a, dog)]).`);
  program.add("among(p(a, cat), []).");
  assert.equal(answersTo(program, "pet(X)"), ["dog", "cat"]);
});

test("copies are made, pass strict tsc, and hold no idle code", async () => {
  const text = `${LISTS} ${MACHINE}
    size([], 0).
    size([Item | Rest], N) :- eq(Copy, Item), eq(_, Copy), size(Rest, M), add(M, 1, N).
    triple(a, N, X) :- size([a], N), beside(p(a, _), p(_, X), [p(a, 1), p(b, 2)]).`;
  const code = await generate(text, { language: "eyelog" });
  assert.match(code, "For calls like next_to(p(_, Arg1), p(a, _), Arg2)");
  assert.match(code, "For calls like run(state(Arg1, Arg2), Arg3)");
  assert.match(code, "function computeSize2");
  assert.not.match(code, /\bvoid \w/);
  assert.equal(typeErrors({ "shapes.ts": code }), []);
});

test.run();
