:- table reached/1.

reached(jugs(0, 0)).
reached(Next) :- reached(State), sizes(Large, Small), move(State, Large, Small, Next).

sizes(Large, Small) :- size(Large), Small is Large - 1.

move(jugs(_, B), Large, _, jugs(Large, B)).
move(jugs(A, _), _, Small, jugs(A, Small)).
move(jugs(_, B), _, _, jugs(0, B)).
move(jugs(A, _), _, _, jugs(A, 0)).
move(jugs(A, B), _, Small, jugs(C, D)) :- Sum is A + B, D is min(Sum, Small), C is Sum - D.
move(jugs(A, B), Large, _, jugs(C, D)) :- Sum is A + B, C is min(Sum, Large), D is Sum - C.

triple(jugs, states, Count) :- aggregate_all(count, reached(_), Count).
