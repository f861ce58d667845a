// `not`, `once` and `findall` whose goals lead back to them.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { answersTo, cases, programOf } from "./support.js";

const CLASSES = `
  triple(ann, type, person). triple(bo, type, person). triple(bo, type, toddler).
  triple(toddler, subClassOf, minor).
  triple(X, type, D) :- triple(X, type, C), triple(C, subClassOf, D).
  triple(X, type, adult) :- triple(X, type, person), not(triple(X, type, minor)).
  set(X, Goal, Set) :- findall(X, Goal, All), sort(All, Set).`;

cases(
  "a negation that meets itself, but does not depend on itself, is decided",
  `${CLASSES}
   triple(X, type, ward) :- triple(X, type, person), once(triple(X, type, minor)).
   triple(X, type, kind(C)) :- triple(X, type, person), once((triple(X, type, C), triple(C, subClassOf, _))).`,
  `
  set(_X, triple(_X, type, adult), S)     => [ann]
  set(_X, triple(_X, type, ward), S)      => [bo]
  set(_C, triple(bo, type, _C), S)        => [minor, person, toddler, ward, kind(toddler)]
  not(triple(ann, type, minor))           => yes
  triple(bo, type, adult)                 => no`,
);

cases(
  "a game on a cycle is decided where a move leads out of it",
  `move(a, b). move(b, a). move(b, c). move(d, a).
   wins(X) :- move(X, Y), not(wins(Y)).
   fails(Goal) :- not(Goal).
   beats(X) :- move(X, Y), fails(beats(Y)).`,
  `
  once(wins(b)), not(wins(a)), once(wins(d))      => yes
  once(beats(b)), not(beats(a)), once(beats(d))   => yes`,
);

for (const [goal, predicate, cycle, clauses] of [
  ["liar()", "liar/0", ["not(liar())"], "liar() :- not(liar())."],
  ["p()", "q/0", ["not(q())", "not(p())"], "p() :- not(q()). q() :- not(p())."],
  ["top()", "q/1", ["not(p(a))"], "top() :- not(p(a)). p(X) :- once(q(X)). q(X) :- not(p(X))."],
  ["n(N)", "n/1", ["findall(_1, n(_1), _2)"], "n(N) :- findall(M, n(M), N)."],
  [
    "triple(ann, type, adult)",
    "triple/3",
    ["not(triple(ann, type, minor))"],
    `${CLASSES} triple(adult, subClassOf, minor).`,
  ],
]) {
  test(`${goal} is refused at once, with its cycle`, async () => {
    const program = await programOf(clauses, { limits: { steps: 20_000 } });
    assert.throws(
      () => answersTo(program, goal),
      (error) => {
        const negations = error.cycle.filter((each) => !each.startsWith("once"));
        assert.equal(
          [error.name, error.limit, error.predicate, negations],
          ["LimitError", "depth", predicate, cycle],
        );
        return cycle.every((each) => error.message.includes(each));
      },
    );
  });
}

test("negations that all reach one another are decided together", async () => {
  const program = await programOf(
    `${CLASSES}
     triple(N, type, person) :- between(1, 300, N).
     triple(N, type, toddler) :- between(1, 100, N).
     triple(X, type, minor) :- triple(Y, type, C), eq(C, nursery), triple(X, attends, Y).`,
    { limits: { steps: 1e7 } },
  );
  assert.is(new Set(answersTo(program, "triple(X, type, adult)")).size, 201);
});

test.run();
