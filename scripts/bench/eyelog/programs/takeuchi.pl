% Takeuchi's function, with every call made. Phyllo tables the usual form by itself, which skips
% nearly all of the work; counting the levels makes each call unlike those above it.
tak(_, X, Y, Z, Z) :- le(X, Y).
tak(Level, X, Y, Z, Result) :-
  gt(X, Y),
  add(Level, 1, Below),
  sub(X, 1, X1),
  tak(Below, X1, Y, Z, A),
  sub(Y, 1, Y1),
  tak(Below, Y1, Z, X, B),
  sub(Z, 1, Z1),
  tak(Below, Z1, X, Y, C),
  tak(Below, A, B, C, Result).

triple(tak, result, Result) :- size(Times), between(1, Times, _), tak(0, 18, 12, 6, Result).
