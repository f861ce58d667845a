// An interpreter looks its goal up in a table of patterns, and goes on with what it finds:
//
//   rule(even(s(N)), [odd(N)]).
//   solve([Goal | Goals]) :- rule(Goal, Body), append(Body, Goals, Next), solve(Next).
//
// The lookup can be done beforehand, which gives one clause for each entry of the table:
//
//   solve([even(s(N)) | Goals]) :- solve([odd(N) | Goals]).
//
// That is a turn of a loop, and builds neither `Body` nor a step to come back to. Answers and their
// order stay the same, because the lookup was the first goal.
import { MAX_COMPILED_CLAUSES } from "#runtime/eyelog/definition.js";
import { NIL } from "#runtime/eyelog/terms/term.js";
import { JOINED } from "../builtins.js";
import { type Clause, type Goal, type GoalOf, type Pattern, type Predicate } from "../program.js";
import { isKeptAsRows } from "./layout.js";
import { argumentPatterns, principalOf } from "./principal.js";
import { isShallow, Substitution } from "./substitution.js";

/** The rest of the clause is copied for each entry, so both have to be small. */
const MAX_GOALS = 4;
const MAX_PARTS = 24;

/** `isTabled` tells the predicates whose calls the runtime has to see. */
export function withLookupsUnfolded(
  predicate: Predicate,
  clauses: readonly Clause[],
  isTabled: (predicate: Predicate) => boolean,
): readonly Clause[] {
  if (isKeptAsRows(clauses)) return clauses;
  const unfolded = clauses.flatMap((clause) => {
    const [first, last] = [clause.body[0], clause.body.at(-1)];
    const recurses = last?.kind === "call" && last.predicate === predicate;
    const isSmall = clause.body.length <= MAX_GOALS && isShallow(clause);
    const looksUp =
      first?.kind === "call" && isTable(first.predicate) && !isTabled(first.predicate);
    return (recurses && isSmall && looksUp && unfold(clause, first)) || [clause];
  });
  return unfolded.length <= MAX_COMPILED_CLAUSES ? unfolded : clauses;
}

function isTable({ clauses }: Predicate): boolean {
  const callsNothing = ({ body }: Clause): boolean => body.every(({ kind }) => kind === "builtin");
  return !isKeptAsRows(clauses) && clauses.every((each) => callsNothing(each) && isShallow(each));
}

/** The last of the clauses is for facts that an application adds to the table. */
function unfold(clause: Clause, lookup: GoalOf<"call">): Clause[] | undefined {
  const [, ...rest] = clause.body;
  const clauses: Clause[] = [];
  for (const entry of lookup.predicate.clauses) {
    const substitution = new Substitution();
    const fits = substitution.unifyAll(lookup.args, entry.head);
    if (fits === undefined) return undefined;
    if (!fits) continue;
    const goals = [...entry.body, ...rest].filter((goal) => !joinsBeforehand(goal, substitution));
    clauses.push(substitution.applyToClause({ ...clause, body: goals, entry: entry.span }));
  }
  if (!clauses.every(isShallow)) return undefined;
  return [...clauses, { ...clause, body: [{ ...lookup, only: "added" }, ...rest] }];
}

/** Does an `append` whose first list is known by now, and says whether it did. */
function joinsBeforehand(goal: Goal, substitution: Substitution): boolean {
  if (goal.kind !== "builtin" || goal.builtin !== JOINED) return false;
  const [front, back, whole] = substitution.applyAll(goal.args) as [Pattern, Pattern, Pattern];
  const items: Pattern[] = [];
  let rest = front;
  while (principalOf(rest)?.kind === "list" && items.length < MAX_PARTS) {
    const [item, tail] = argumentPatterns(rest) as [Pattern, Pattern];
    items.push(item);
    rest = tail;
  }
  if (rest.kind !== "constant" || rest.value !== NIL) return false;
  const joined: Pattern = items.length > 0 ? { kind: "list", items, tail: back } : back;
  return substitution.unifyAll([whole], [joined]) === true;
}
