// Tokens, terms, unification and printing.
import { test } from "uvu";
import { cases } from "./support.js";

cases(
  "atoms, variables and comments",
  "% a comment\nt(a-b). t(+1). t(!). t(a%b\n). t(#). % ends at a carriage return\r t(<=). % another\nv(A-b, A-b). any(_, _). q('% kept').",
  String.raw`
  t(X)                                   => 'a-b' ; '+1' ; '!' ; a ; # ; <=
  v(1, X)                                => 1
  any(1, 2)                              => yes
  eq(f(_, _), f(1, 2))                   => yes
  eq(f(_Same, _Same), f(1, 2))           => no
  q(X)                                   => '% kept'
  eq(X, 'can''t'), eq(X, 'can\'t')       => 'can''t'
  eq(abc, 'abc')                         => yes`,
);

cases(
  "lenient forms",
  "",
  String.raw`
  eq(f (x), f(x))            => yes
  eq((a), a)                 => yes
  eq("a""b", "a\"b")         => yes
  eq("\q", "q")              => yes
  eq('[]', [])               => yes
  eq('.'(a, []), [a])        => yes
  eq('.'(H, T), [a, b])      => a & [b]
  eq(','(a, b), (a, b))      => yes
  ','(eq(X, 1), eq(Y, 2))    => 1 & 2`,
);

cases(
  "unification keeps kinds and spellings apart",
  'knot() :- eq(X, f(X)). same(X, X). nil(). n(1). n(1.0). n(01). n("1"). n(\'1\'). k(1, int) :- nil(). k(1.0, float). k("1", text). k(18446744073709551616, big). k(f(_), one). k(f(_, _), two).',
  `
  eq(1, 1.0)                          => no
  eq(a, a())                          => no
  eq(a, "a")                          => no
  eq(1, '1')                          => no
  eq(1, "1")                          => no
  eq([], "[]")                        => no
  eq(0, -0)                           => no
  eq(1.50, 1.50), eq("a", "a")        => yes
  neq(a, "a")                         => yes
  neq(X, a)                           => no
  neq(f(X, a), f(1, b))               => X
  eq(f(X, b), f(a, Y))                => a & b
  eq(f(a), f(a, a))                   => no
  eq([H | T], [a, b | c])             => a & [b | c]
  eq([a, b], [a | [b | []]])          => yes
  eq((A, B), (a, b, c))               => a & (b, c)
  same(f(X, Y), f(Y, 1))              => 1 & 1
  same(1, A), same(2, B)              => 1 & 2
  knot()                              => yes
  n(1.0)                              => yes
  k(1, K)                             => int
  k(1.0, K)                           => float
  k("1", K)                           => text
  k(f(a, b), K)                       => two
  pow(2, 64, N), k(N, K)              => 18446744073709551616 & big`,
);

cases(
  "printing",
  "open([a | _]).",
  String.raw`
  eq(X, f(a,[1,2],g()))                       => f(a, [1, 2], g())
  eq(X, [a,b|c])                              => [a, b | c]
  eq(X, [a|T])                                => [a | T] & T
  open(X)                                     => [a | _1]
  eq(X, (a,(b,c))), eq(Y, ((a,b),c))          => (a, b, c) & ((a, b), c)
  eq(X, [[], aB_1, #$&*+-/<=>?@^~\])          => [[], aB_1, #$&*+-/<=>?@^~\]
  eq(X, ['a-b', 'Abc', '12', '', '!', ';'])   => ['a-b', 'Abc', '12', '', '!', ';']
  eq(X, [{}, +a, é, 'a b'(c)])                => ['{}', '+a', 'é', 'a b'(c)]
  eq(X, 'it''s \\ \n \t "')                   => 'it''s \\ \n \t "'
  eq(X, "\" \\ \n é '")                       => "\" \\ \n é '"
  eq(X, "a\tb")                               => "a${"\t"}b"
  eq(X, [007, 1.50, 1E+6, -0, 7.5e-7, -7])    => [007, 1.50, 1E+6, -0, 7.5e-7, -7]`,
);

test.run();
