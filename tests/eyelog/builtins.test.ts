import { test } from "uvu";
import * as assert from "uvu/assert";
import { answersTo, cases, programOf } from "./support.js";

cases(
  "integer arithmetic",
  "",
  `
  add("1", '2', X)                          => 3
  add(a, 1, X)                              => no
  add(9007199254740991, 2, X)               => 9007199254740993
  sub(-9007199254740991, 2, X)              => -9007199254740993
  sub(9007199254740993, 9007199254740992, 1) => yes
  mul(94906267, 94906267, X)                => 9007199515875289
  mul(-1, 0, X)                             => 0
  div(-7, 2, X), div(7, -2, Y)              => -3 & -3
  div(-1, 2, X)                             => 0
  mod(-7, 2, X), mod(7, -2, Y)              => -1 & 1
  mod(-4, 2, X)                             => 0
  div(1, 0, X)                              => no
  mod(1, 0, X)                              => no
  mod(7.0, 2, X)                            => no
  mod(9223372036854775807, 10, X)           => 7
  mod(9223372036854775808, 10, X)           => 8
  pow(10, 40, _N), mod(-7, _N, X), mod(_N, 97, Y) => -7 & 91
  pow(2, 100, X), pow(0, 0, Y)              => 1267650600228229401496703205376 & 1
  pow(2, -1, X)                             => no
  add(007, 1, X), max(007, 3, Y)            => 8 & 007
  neg(007, X), neg(0, Y), abs(-3, Z)        => -007 & 0 & 3
  min(2, -5, X)                             => -5
  max(a, b, X)                              => no
  add(1, 2, 3), add(1.0, 2, 3.0)            => yes
  add(1, 2, 3.0)                            => no
  add(1, 2, 03)                             => no
  add(1.0, 2, 3)                            => no
  add(0.1, 0, 0.1)                          => no`,
);

cases(
  "floating-point arithmetic",
  "",
  `
  add(0.1, 0, X), add(1.5, 1.5, Y), add(1e3, 0, Z)   => 0.10000000000000001 & 3.0 & 1000.0
  mul(1e16, 1, X), mul(1e17, 1, Y)                   => 10000000000000000.0 & 1e+17
  mul(0.0001, 1, X), mul(0.00001, 1, Y)              => 0.0001 & 1.0000000000000001e-05
  pow(2.0, -25, X)                                   => 2.9802322387695312e-08
  mul(-1.0, 0, X)                                    => 0.0
  div(7, 2.0, X)                                     => 3.5
  div(1.0, 0, X)                                     => no
  pow(2.0, -1, X), pow(4, 0.5, Y)                    => 0.5 & 2.0
  pow(-8, 0.5, X)                                    => no
  pow(0.0, -1, X)                                    => no
  log(0, X)                                          => no
  log(-1, X)                                         => no
  asin(2, X)                                         => no
  mul(1e308, 10, X)                                  => no
  add(1e-320, 0, X)                                  => no
  pow(1e-300, 2, X)                                  => no
  mul(1e-300, 1e-300, X)                             => 0.0
  sin(0, X), log(1, Y), acos(-1, Z)                  => 0.0 & 0.0 & 3.1415926535897931
  cos(1, X), asin(1, Y)                              => 0.54030230586813977 & 1.5707963267948966
  rounded(2.5, X), rounded(-2.5, Y), rounded(1e20, Z) => 3 & -3 & 100000000000000000000
  rounded(-0.4, X), rounded(9007199254740993, Y)     => 0 & 9007199254740993
  max(3, 2.0, X), min(0.1, 1, Y), abs(-1.50, Z)      => 3.0 & 0.10000000000000001 & 1.5`,
);

cases(
  "comparison",
  "",
  `
  gt(9007199254740993, 9007199254740992), lt("2", "10")              => yes
  lt("P9Y", "P10Y"), lt("P400D", "P1M"), le("P1Y", "P1Y0M")          => yes
  le(1, 1.0), ge(1, 1.0), le(9007199254740993, 9007199254740992.0)   => yes
  lt("B", a), lt(10, '9a'), lt("P10W", "P9W"), lt(f(10), f(9))       => yes
  lt("～", "😀")                                                      => yes
  lt(1, 1.0)                                                         => no
  gt("P9Y", "P10Y")                                                  => no
  ge(1, 2)                                                           => no`,
);

cases(
  "dates and generators",
  "",
  `
  difference("2024-03-15", "2020-01-10", D)             => "P4Y2M5D"
  difference("2021-01-06T10:00", "2020-01-01", D)       => "P1Y5D"
  difference("2020-01-01", "2020-01-01", D)             => "P0D"
  difference("2024-03-05", "2024-01-20", D)             => "P1M14D"
  difference("2023-03-01", "2023-01-31", D)             => "P29D"
  difference("2020-01-01", "2020-01-02", D)             => no
  difference("2023-02-29", "2020-01-01", D)             => no
  between(1, 3, N)                                      => 1 ; 2 ; 3
  between(1, 3, 2)                                      => yes
  between(1, 3, 2.0)                                    => no
  between(1, 3, 02)                                     => no
  between(1.0, 3, N)                                    => no
  between(1, _, N)                                      => no
  between(3, 1, N)                                      => no
  between(9007199254740991, 9007199254740993, N)        => 9007199254740991 ; 9007199254740992 ; 9007199254740993
  between(1, 9223372036854775808, 1)                    => no
  member([_N, _D], [[91, 2], [13, 2], [12, 1], [1, 2], [0, 2], [5, 9]]), smallest_divisor_from(_N, _D, S) => 7 ; 13 ; 1 ; 1 ; 0 ; 5
  smallest_divisor_from(12, 4, A), smallest_divisor_from(91, 8, B) => 4 & 13
  smallest_divisor_from(-1, 2, S)                       => no
  smallest_divisor_from(4, 0, S)                        => no`,
);

test("local_time is today's date", async () => {
  const program = await programOf("today(Date) :- local_time(Date).");
  const today = () => `"${new Date().toLocaleDateString("sv")}"`;
  const [before, [found], after] = [today(), answersTo(program, "today(D)"), today()];
  assert.ok(found === before || found === after, found);
});

cases(
  "lists",
  "",
  `
  append([a], [b], C)              => [a, b]
  append([a], b, C)                => [a | b]
  append(A, B, [1, 2])             => [] & [1, 2] ; [1] & [2] ; [1, 2] & []
  append(A, [b], _)                => no
  nth0(1, [a, b], V)               => b
  nth0(2, [a, b], V)               => no
  nth0(I, [a, b, a], a)            => 0 ; 2
  nth0(0, [a | _], V)              => no
  set_nth0(1, [a, b], U, z)        => [a, z]
  set_nth0(2, [a, b], U, z)        => no
  rest([a | b], T)                 => b
  rest([], T)                      => no
  member(X, [a, b, a])             => a ; b ; a
  member(a, [a | _])               => no
  member(a, [X, Y])                => a & Y ; X & a
  not_member(c, [a, b])            => yes
  not_member(_, [a])               => no
  not_member(a, [_])               => no
  not_member(a, [b | _])           => no
  reverse([a, b], R)               => [b, a]
  reverse(R, [a])                  => no
  length([a, _], N)                => 2
  length(L, 2)                     => no
  length("ab", N)                  => no
  is_list([]), is_list([_])        => yes
  is_list([a | b])                 => no`,
);

cases(
  "text and formulas",
  "",
  `
  atom_concat(1, 2, X)                            => '12'
  str_concat(a, 1.50, X)                          => "a1.50"
  str_concat(f("a"), [b,c], X)                    => "f(\\"a\\")[b, c]"
  atom_concat(a, X, ab)                           => no
  contains("abc", ""), contains(12345, 34)        => yes
  contains("abc", "B")                            => no
  not_contains("abc", "B")                        => yes
  not_contains("abc", b)                          => no
  matches("a cat", "dog|cat"), matches(x, "y|")   => yes
  matches("abc", "a.c|^a")                        => no
  not_matches("abc", "x|y")                       => yes
  not_matches("abc", "x|b")                       => no
  formula_triple(((triple(a, b, c), x), _, [triple(n, n, n)], f(triple(n, n, n)), triple(d, e, f)), S, P, O) => a & b & c ; d & e & f
  formula_triple(triple(a, b, c), S, b, O)        => a & c`,
);

const SOLVED = Array.from({ length: 9 }, (_, row) =>
  Array.from({ length: 9 }, (_, column) => ((row * 3 + Math.floor(row / 3) + column) % 9) + 1),
);
const DIGITS = SOLVED.flat().join("");
const gridOf = (rows) => `[${rows.map((row) => `[${row.join(", ")}]`).join(", ")}]`;

// With every 1 and 2 left out, the two can change places.
cases(
  "sudoku",
  "",
  `
  sudoku("${DIGITS.replaceAll("1", ".").replace("2", "0")}", S)       => ${gridOf(SOLVED)}
  sudoku(${gridOf(SOLVED).replaceAll("9", "0")}, S)                   => ${gridOf(SOLVED)}
  findall(_S, sudoku("${DIGITS.replace(/[12]/g, ".")}", _S), _L), length(_L, N) => 2
  sudoku("11${".".repeat(79)}", S)                                    => no
  sudoku("123", S)                                                    => no
  sudoku(${DIGITS}, S)                                                => no`,
);

test.run();
