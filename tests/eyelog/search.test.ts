// Proof search and control.
import { test } from "uvu";
import { cases } from "./support.js";

const numbered = (count, clause) => Array.from({ length: count }, (_, i) => clause(i)).join("\n");

cases(
  "clauses are tried in source order, with duplicates",
  `d(a). o(_, general). d(a). o(k, specific). d(b).
   pair(X, Y) :- (d(X), neq(X, a)), d(Y).
   ${numbered(40, (i) => `many(${i % 2 ? "_" : "k"}, ${i}) :- lt(${i}, 4).`)}
   ${numbered(40, (i) => `fact(f(${i % 20}), ${i}).`)}`,
  `
  d(X)                 => a ; a ; b
  o(k, R)              => general ; specific
  once(o(k, R))        => general
  pair(X, Y)           => b & a ; b & a ; b & b
  many(k, N)           => 0 ; 1 ; 2 ; 3
  many(other, N)       => 1 ; 3
  fact(f(3), N)        => 3 ; 23
  fact(F, 23)          => f(3)`,
);

cases(
  "goals that cannot succeed",
  "z(). zz. variable(G) :- G. bare() :- zz.",
  `
  nope(X)            => no
  not(nope(_))       => yes
  z()                => yes
  bare()             => no
  variable(z())      => no
  add(X, 1, 3)       => no
  lt(X, 1)           => no
  not_contains(X, "a") => no`,
);

cases(
  "not and once",
  "d(a). d(b). nt(G) :- not(G). on(G) :- once(G).",
  `
  not(d(c))                             => yes
  not(not(d(X)))                        => X
  not((d(_X), eq(_X, b)))               => no
  not(lt(2, 1))                         => yes
  once((d(X), neq(X, a)))               => b
  once(d(X)), d(Y)                      => a & a ; a & b
  d(Y), once(d(X))                      => a & a ; b & a
  once(d(c))                            => no
  nt(d(a))                              => no
  nt(d(c))                              => yes
  on((d(X), not(eq(X, a))))             => b
  nt(_Unbound)                          => yes`,
);

cases(
  "the built-in wins over clauses, but for another arity or an unusable index",
  "add(a, b, mine). add(a, mine). nth0(_, _, mine). set_nth0(_, _, mine, _).",
  `
  add(a, b, X)                 => no
  add(a, X)                    => mine
  nth0(0, [a], X)              => a
  nth0(I, [a], X)              => 0 & a
  nth0(0, [a | b], X)          => mine
  nth0(x, [a], X)              => mine
  set_nth0(0, [a], U, z)       => [z]
  set_nth0(x, [a], U, z)       => mine`,
);

cases(
  "findall and sort",
  "d(a). d(a). d(b). all(G, X, L) :- findall(X, G, L).",
  `
  findall(_X, d(_X), L)                            => [a, a, b]
  findall(_X, nope(_X), L)                         => []
  findall(X, (d(X), neq(X, a)), L)                 => X & [b]
  all(d(_X), _X, L)                                => [a, a, b]
  findall(Y, d(_), L), eq(Y, 1)                    => 1 & [1, 1, 1]
  findall(_X, d(_X), [a, b])                       => no
  findall(_L, (d(_X), findall(_X, d(_X), _L)), M)  => [[a, a], [a, a], [b]]
  findall(_X, d(_X), _L), length(_L, N)            => 3
  findall(_X, d(_X), _L), length(_L, 2)            => no
  findall(_X, nope(_X), _L), length(_L, N)         => 0
  sort([g(a), f(b, a), f(z), "s", b, [], [1], 10, 2.5, b], S) => [2.5, 10, [], b, "s", [1], f(z), f(b, a), g(a)]
  sort([1, X], S)                                  => X & [X, 1]
  sort([1.0, 1], S)                                => [1.0]
  sort([1, 1.0], S)                                => [1]
  sort([a, "a"], S)                                => [a, "a"]
  sort([a | _], S)                                 => no`,
);

cases(
  "a program's own findall and sort win",
  "sort(_, mine). findall(_, _, mine).",
  `
  sort([b, a], X)               => mine
  findall(a, eq(1, 1), X)       => mine`,
);

cases(
  "memoize",
  `memoize(m, 2). memoize(p, 3). memoize(open, 2). memoize(l, 2). memoize(fib, 2).
   m(k, a). m(k, a). p(k, 1, 1). p(k, 1, 2). open(k, f(_)).
   l(a, s(b)). l(X, Y) :- l(X, Z), eq(Z, s(Y)).
   fib(0, 0). fib(1, 1).
   fib(N, F) :- gt(N, 1), sub(N, 1, A), sub(N, 2, B), fib(A, X), fib(B, Y), add(X, Y, F).`,
  `
  m(k, X)                                 => a
  m(K, X)                                 => k & a ; k & a
  memoize(m, N)                           => 2
  p(k, A, A), p(k, B, C)                  => 1 & 1 & 1 ; 1 & 1 & 2
  open(k, f(1)), open(k, _F), open(k, _G), eq(_F, f(1)), eq(_G, f(2)) => yes
  l(a, X)                                 => s(b) ; b
  fib(100, F)                             => 354224848179261915075`,
);

cases(
  "a list can be read while it is built",
  `sums(0, _, []).
   sums(N, [A, B | Rest], [C | More]) :- gt(N, 0), add(A, B, C), sub(N, 1, M), sums(M, [B | Rest], More).`,
  "sums(5, [1, 1 | L], L) => [2, 3, 5, 8, 13]",
);

test.run();
