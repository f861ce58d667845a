% Naive reverse of 400 items, `size` times over.
concat([], List, List).
concat([Item | Front], Back, [Item | Whole]) :- concat(Front, Back, Whole).

reversed([], []).
reversed([Item | Rest], Whole) :- reversed(Rest, Front), concat(Front, [Item], Whole).

countdown(0, []).
countdown(N, [N | Rest]) :- gt(N, 0), sub(N, 1, M), countdown(M, Rest).

went_wrong(List) :- size(Times), between(1, Times, _), reversed(List, Whole), eq(Whole, []).

triple(reverse, first, First) :-
  countdown(400, List),
  not(went_wrong(List)),
  reversed(List, [First | _]).
