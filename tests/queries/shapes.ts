// Recursions of the shapes that demand treats in different ways. Each derives `r` from these inputs.
export const INPUTS = `
  @def e(u32, u32) input.
  @def f(u32, u32) input.
  @def w(u32, u32, u32) input.
  @def stop(u32) input.`;

const PAIR = "@def r(u32, u32)";
const COST = "@def r(u32, u32, min u32)";

export const SHAPES = {
  "left recursion": [PAIR, "r(x, y) :- e(x, y). r(x, z) :- r(x, y), e(y, z)."],
  "right recursion": [PAIR, "r(x, y) :- f(x, y). r(x, z) :- e(x, y), !stop(y), r(y, z)."],
  "a closure that joins itself": [
    PAIR,
    "r(x, y) :- e(x, y); f(y, x). r(x, z) :- r(x, y), r(y, z).",
  ],
  "recursion at both ends": [
    PAIR,
    "r(x, y) :- w(x, y, _). r(x, z) :- e(x, y), r(y, z). r(x, z) :- r(x, y), f(y, z).",
  ],
  "an onward rule that tests the start": [
    PAIR,
    "r(x, y) :- w(x, y, _). r(x, z) :- e(x, y), r(y, z). r(x, z) :- r(x, y), f(y, z), x < z.",
  ],
  "mutual recursion": [
    PAIR,
    "@def s(u32, u32). r(x, y) :- e(x, y). r(x, z) :- e(x, y), s(z, y). s(z, x) :- f(x, y), r(y, z).",
  ],
  "columns that swap": [PAIR, "r(x, y) :- f(x, y). r(x, z) :- e(x, y), r(z, y)."],
  "same generation": [PAIR, "r(x, y) :- e(p, x), e(p, y). r(x, y) :- e(a, x), r(a, b), e(b, y)."],
  "an equivalence": [
    PAIR,
    "r(x, y) :- e(x, y), !stop(x). r(y, x) :- r(x, y). r(x, z) :- r(x, y), r(y, z).",
  ],
  "points-to": [PAIR, "r(x, y) :- e(x, y). r(x, z) :- w(x, a, b), r(a, c), r(b, c), f(c, z)."],
  counting: [PAIR, "r(x, 0) :- stop(x). r(y, n + 1) :- r(x, n), e(x, y), n < 6."],
  "hops up to a limit": [
    "@def r(u32, u32, u32)",
    "r(x, y, 1) :- f(x, y). r(x, x, 9) :- stop(x). r(x, z, n + 2) :- r(x, y, n), (e(y, z); e(z, y)), n < 5.",
  ],
  "the fewest hops up to a limit": [
    COST,
    "r(x, x, 0) :- e(x, _). r(x, y, 2) :- f(x, y). r(x, z, m) :- e(x, y), r(y, z, n), m = n + 1, 3 >= m.",
  ],
  "hops with two limits": [
    COST,
    "r(x, y, 1) :- e(x, y). r(x, z, n + 1) :- r(x, y, n), e(y, z), n < 2. r(x, z, n + 1) :- r(x, y, n), f(y, z), n + 1 <= 4.",
  ],
  "a filter over a recursion": [
    PAIR,
    `@def p(u32, u32). p(x, y) :- e(x, y). p(x, z) :- p(x, y), e(y, z).
     r(x, y) :- p(x, y), !p(y, x). r(x, n) :- f(x, _), n = count : { p(x, _) }.`,
  ],
  "distances from the start": [
    COST,
    "r(x, y, c) :- w(x, y, c). r(x, z, d + c) :- r(x, y, d), w(y, z, c).",
  ],
  "distances to the end": [
    COST,
    "r(x, x, 0) :- stop(x). r(x, z, t) :- w(x, y, c), r(y, z, d), t = c + d.",
  ],
  "distances with a bound": [
    COST,
    "r(x, y, c) :- w(x, y, c). r(x, z, d + c) :- r(x, y, d), w(y, z, c), d < 20.",
  ],
  "distances that join themselves": [
    COST,
    "r(x, y, c) :- w(x, y, c). r(x, z, a + b) :- r(x, y, a), r(y, z, b).",
  ],
  "longest paths": [
    "@def r(u32, u32, max u32)",
    "r(x, y, c) :- w(x, y, c), x < y. r(x, z, d + c) :- r(x, y, d), w(y, z, c), y < z.",
  ],
  "the least label": [
    "@def r(u32, min u32)",
    "r(x, x) :- e(x, _). r(y, c) :- r(x, c), (e(x, y); e(y, x)).",
  ],
};

export const NODES = 14;

export function randomFacts(dice) {
  const rows = (count, arity) =>
    dice.times(dice.below(count), () => dice.times(arity, () => dice.below(NODES)));
  return { e: rows(24, 2), f: rows(16, 2), w: rows(30, 3), stop: rows(5, 1) };
}
