% Every state that two jugs can reach, tabled over compound terms. The larger holds `size` litres.
reached(jugs(0, 0)).
reached(Next) :- reached(State), sizes(Large, Small), move(State, Large, Small, Next).

sizes(Large, Small) :- size(Large), sub(Large, 1, Small).

move(jugs(_, B), Large, _, jugs(Large, B)).
move(jugs(A, _), _, Small, jugs(A, Small)).
move(jugs(_, B), _, _, jugs(0, B)).
move(jugs(A, _), _, _, jugs(A, 0)).
move(jugs(A, B), _, Small, jugs(C, D)) :- add(A, B, Sum), min(Sum, Small, D), sub(Sum, D, C).
move(jugs(A, B), Large, _, jugs(C, D)) :- add(A, B, Sum), min(Sum, Large, C), sub(Sum, C, D).

triple(jugs, states, Count) :- findall(state, reached(_), States), length(States, Count).
