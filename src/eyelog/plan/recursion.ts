import { stronglyConnected } from "../../datalog/components.js";
import type { Clause, GoalOf, Predicate } from "../program.js";
import { principalOf } from "./principal.js";

export interface Group {
  /** Predicates that call one another, or one that is not recursive. */
  readonly members: readonly Predicate[];
  /** The calls that can lead back to the clause that makes them. */
  readonly calls: readonly RecursiveCall[];
}

export interface RecursiveCall {
  readonly caller: Predicate;
  readonly clause: Clause;
  readonly goal: GoalOf<"call">;
}

/** In a group with more calls than this, each is taken to reach every clause of its predicate. */
const MAX_MATCHED_CALLS = 1000;

/** Goals inside `not`, `once` and `findall` are searches of their own, and join no group. */
export function recursiveGroups(predicates: readonly Predicate[]): Group[] {
  const callsOf = new Map(predicates.map((predicate) => [predicate, directCalls(predicate)]));
  const calleesOf = (caller: Predicate): Predicate[] =>
    callsOf.get(caller)!.map(({ goal }) => goal.predicate);
  return stronglyConnected(predicates, calleesOf).map((members) => {
    const inside = new Set(members);
    const calls = members
      .flatMap((member) => callsOf.get(member)!)
      .filter(({ goal }) => inside.has(goal.predicate));
    return { members, calls: calls.length > MAX_MATCHED_CALLS ? calls : onCycles(calls) };
  });
}

function directCalls(caller: Predicate): RecursiveCall[] {
  return caller.clauses.flatMap((clause) =>
    clause.body.flatMap((goal) => (goal.kind === "call" ? [{ caller, clause, goal }] : [])),
  );
}

/** `triple(a, is, ok) :- triple(a, has, X).` is no recursion, as the goal does not fit the head. */
function onCycles(calls: readonly RecursiveCall[]): RecursiveCall[] {
  const following = ({ goal }: RecursiveCall): RecursiveCall[] =>
    calls.filter(({ caller, clause }) => caller === goal.predicate && mayMatch(goal, clause));
  return stronglyConnected(calls, following)
    .filter(([first, second]) => second !== undefined || following(first!).includes(first!))
    .flat();
}

/** Whether a call may unify with a head, judging by outermost symbols alone. */
export function mayMatch({ args }: GoalOf<"call">, { head }: Clause): boolean {
  return args.every((arg, at) => {
    const [wanted, given] = [principalOf(arg), principalOf(head[at]!)];
    return !wanted || !given || wanted.key === given.key;
  });
}
