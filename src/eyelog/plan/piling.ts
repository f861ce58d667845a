import { type Clause, type GoalOf, type Predicate, within } from "../program.js";
import { leastGap } from "./sizes.js";

const known = new WeakMap<Predicate, boolean>();

/**
 * Whether every call that a predicate makes to itself wraps one argument in a larger term, and none
 * uses a term up. Its last calls then take memory as waiting ones do, and count as depth.
 */
export function pilesUp(predicate: Predicate): boolean {
  if (!known.has(predicate)) known.set(predicate, decide(predicate));
  return known.get(predicate)!;
}

function decide(predicate: Predicate): boolean {
  const calls = predicate.clauses.flatMap((clause) =>
    clause.body.flatMap((goal) =>
      goal.kind === "call" && goal.predicate === predicate ? [[clause, goal] as const] : [],
    ),
  );
  const inEveryCall = (test: typeof wraps): boolean =>
    calls[0]![1].args.some((_, at) => calls.every(([clause, goal]) => test(clause, goal, at)));
  // Another predicate that takes over would inherit the depth, although it may drop the term.
  const handsOver = predicate.clauses.some(({ body }) => {
    const last = body.at(-1);
    return last?.kind === "call" && last.predicate !== predicate;
  });
  return calls.length > 0 && !handsOver && inEveryCall(wraps) && !inEveryCall(shrinks);
}

function wraps({ head }: Clause, { args }: GoalOf<"call">, at: number): boolean {
  return args[at] !== head[at] && [...within([args[at]!])].includes(head[at]!);
}

function shrinks({ head }: Clause, { args }: GoalOf<"call">, at: number): boolean {
  return leastGap(args[at]!, head[at]!, []) > 0;
}
