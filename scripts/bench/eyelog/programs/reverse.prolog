concat([], List, List).
concat([Item | Front], Back, [Item | Whole]) :- concat(Front, Back, Whole).

reversed([], []).
reversed([Item | Rest], Whole) :- reversed(Rest, Front), concat(Front, [Item], Whole).

countdown(0, []).
countdown(N, [N | Rest]) :- N > 0, M is N - 1, countdown(M, Rest).

went_wrong(List) :- size(Times), between(1, Times, _), reversed(List, Whole), Whole = [].

triple(reverse, first, First) :-
  countdown(400, List),
  \+ went_wrong(List),
  reversed(List, [First | _]).
