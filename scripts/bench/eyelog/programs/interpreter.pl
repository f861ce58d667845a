% A meta-interpreter with a list of goals, which reverses 400 items `size` times over.
% It is also a Prolog program.
rule(concat([], List, List), []).
rule(concat([Item | Front], Back, [Item | Whole]), [concat(Front, Back, Whole)]).
rule(reversed([], []), []).
rule(reversed([Item | Rest], Whole), [reversed(Rest, Front), concat(Front, [Item], Whole)]).

solve([]).
solve([Goal | Goals]) :- rule(Goal, Body), append(Body, Goals, Next), solve(Next).

triple(reverse, first, First) :-
  findall(N, between(1, 400, N), List),
  size(Times),
  between(1, Times, _),
  solve([reversed(List, [First | _])]).
