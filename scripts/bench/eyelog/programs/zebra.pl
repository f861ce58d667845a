% The zebra puzzle, searched to the end `size` times. It is also a Prolog program.
among(Item, [Item | _]).
among(Item, [_ | Rest]) :- among(Item, Rest).

left_of(Left, Right, [Left, Right | _]).
left_of(Left, Right, [_ | Rest]) :- left_of(Left, Right, Rest).

beside(A, B, Street) :- left_of(A, B, Street).
beside(A, B, Street) :- left_of(B, A, Street).

street([h(_, norway, _, _, _), _, h(_, _, _, milk, _), _, _]).

owner(Owner) :-
  street(Street),
  among(h(red, england, _, _, _), Street),
  among(h(_, spain, dog, _, _), Street),
  among(h(green, _, _, coffee, _), Street),
  among(h(_, ukraine, _, tea, _), Street),
  left_of(h(ivory, _, _, _, _), h(green, _, _, _, _), Street),
  among(h(_, _, snails, _, chess), Street),
  among(h(yellow, _, _, _, darts), Street),
  beside(h(_, _, _, _, golf), h(_, _, fox, _, _), Street),
  beside(h(_, _, _, _, darts), h(_, _, horse, _, _), Street),
  among(h(_, _, _, juice, tennis), Street),
  among(h(_, japan, _, _, rowing), Street),
  beside(h(_, norway, _, _, _), h(blue, _, _, _, _), Street),
  among(h(_, Owner, zebra, _, _), Street).

triple(zebra, owner, Owner) :- size(Times), between(1, Times, _), owner(Owner).
