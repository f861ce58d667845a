tak(_, X, Y, Z, Result) :- X =< Y, !, Result = Z.
tak(Level, X, Y, Z, Result) :-
  Below is Level + 1,
  X1 is X - 1, tak(Below, X1, Y, Z, A),
  Y1 is Y - 1, tak(Below, Y1, Z, X, B),
  Z1 is Z - 1, tak(Below, Z1, X, Y, C),
  tak(Below, A, B, C, Result).

triple(tak, result, Result) :- size(Times), between(1, Times, _), tak(0, 18, 12, 6, Result).
