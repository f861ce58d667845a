place([], Placed, Placed).
place(Free, Placed, Board) :-
  take(Queen, Free, Others),
  safe(Placed, Queen, 1),
  place(Others, [Queen | Placed], Board).

take(Item, [Item | Rest], Rest).
take(Item, [Other | Rest], [Other | Left]) :- take(Item, Rest, Left).

safe([], _, _).
safe([Other | Rest], Queen, Gap) :-
  Queen =\= Other + Gap,
  Queen =\= Other - Gap,
  Wider is Gap + 1,
  safe(Rest, Queen, Wider).

countdown(0, []).
countdown(N, [N | Rest]) :- N > 0, M is N - 1, countdown(M, Rest).

triple(queens, board, Board) :- size(N), countdown(N, Rows), place(Rows, [], Board).
