% Finds the journeys between two towns that fit a budget, and the cheapest of them.
train(ghent, brussels, 10).
train(brussels, liege, 16).
train(brussels, namur, 11).
train(namur, liege, 9).
train(ghent, antwerp, 11).
train(antwerp, liege, 24).

leg(From, To, Fare) :- train(From, To, Fare).
leg(From, To, Fare) :- train(To, From, Fare).

journey(From, To, Stops, Fare) :- walk(From, To, [From], Back, Fare), reverse(Back, Stops).

walk(Town, Town, Visited, Visited, 0).
walk(From, To, Visited, Stops, Fare) :-
  leg(From, Next, First),
  not_member(Next, Visited),
  walk(Next, To, [Next | Visited], Stops, Rest),
  add(First, Rest, Fare).

triple(Stops, costs, Fare) :- journey(ghent, liege, Stops, Fare), le(Fare, 30).
triple(cheapest, is, Stops) :-
  findall(fare(Fare, Via), journey(ghent, liege, Via, Fare), Fares),
  sort(Fares, [fare(_, Stops) | _]).
