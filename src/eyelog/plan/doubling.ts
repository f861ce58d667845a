// `p(X, Z) :- p(X, Y), p(Y, Z).` tables a call for every node that it reaches, in cubic time. If it
// is the only recursive clause, its second goal needs only the other clauses, and one table does.
import { type Clause, goalsIn, type GoalOf, type Predicate } from "../program.js";

/** For a Datalog predicate that recurses through no other. */
export function withoutDoubling(predicate: Predicate): Clause[] {
  const isOwn = (goal: Clause["body"][number]): boolean =>
    goal.kind === "call" && goal.predicate === predicate;
  const base = predicate.clauses.filter(({ body }) => !goalsIn(body).some(isOwn));
  const [clause, other] = predicate.clauses.filter((each) => !base.includes(each));
  if (!clause || other || !clause.body.every(isOwn) || !isDoubling(clause))
    return predicate.clauses;

  const [first, second] = clause.body as readonly [GoalOf<"call">, GoalOf<"call">];
  const stepBy = (only: GoalOf<"call">["only"]): Clause => ({
    ...clause,
    body: [first, { ...second, only }],
  });
  return [...base, ...(base.length > 0 ? [stepBy(base.length)] : []), stepBy("added")];
}

function isDoubling({ head, body, variables }: Clause): boolean {
  if (head.length !== 2 || body.length !== 2 || variables.length !== 3) return false;
  const [from, to] = head;
  const via = variables.find((variable) => !head.includes(variable));
  const links = (start: unknown, end: unknown): boolean =>
    body.some(({ args }) => args[0] === start && args[1] === end);
  return (
    head.every(({ kind }) => kind === "variable") &&
    from !== to &&
    links(from, via) &&
    links(via, to)
  );
}
