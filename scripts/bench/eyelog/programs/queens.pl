% Every way to place `size` queens.
place([], Placed, Placed).
place(Free, Placed, Board) :-
  take(Queen, Free, Others),
  safe(Placed, Queen, 1),
  place(Others, [Queen | Placed], Board).

take(Item, [Item | Rest], Rest).
take(Item, [Other | Rest], [Other | Left]) :- take(Item, Rest, Left).

safe([], _, _).
safe([Other | Rest], Queen, Gap) :-
  add(Other, Gap, Up),
  neq(Queen, Up),
  sub(Other, Gap, Down),
  neq(Queen, Down),
  add(Gap, 1, Wider),
  safe(Rest, Queen, Wider).

countdown(0, []).
countdown(N, [N | Rest]) :- gt(N, 0), sub(N, 1, M), countdown(M, Rest).

triple(queens, board, Board) :- size(N), countdown(N, Rows), place(Rows, [], Board).
