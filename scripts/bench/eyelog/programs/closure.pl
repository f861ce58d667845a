% The transitive closure of a random graph with `size` nodes and twice as many edges.
path(X, Y) :- edge(X, Y).
path(X, Z) :- path(X, Y), edge(Y, Z).

triple(closure, pairs, Count) :- findall(pair, path(_, _), Pairs), length(Pairs, Count).
