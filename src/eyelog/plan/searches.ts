// Finds the `not`, `once` and `findall` goals that may lead back to themselves. They are solved as
// terms, which lets the runtime notice when one of them does. All others are compiled in line.
import { stronglyConnected } from "../../datalog/components.js";
import { type Clause, type Goal, goalsIn, type Pattern, type Predicate } from "../program.js";
import { mayMatch } from "./recursion.js";

/** With more rules than this in a cycle of predicates, each call is taken to reach all of them. */
const MAX_MATCHED_RULES = 1000;

/** Stands for whatever a goal that is held in a variable may call. */
const ANY_GOAL = "any goal";

export function cyclicSearches(predicates: readonly Predicate[]): Set<Goal> {
  type Node = Predicate | typeof ANY_GOAL;
  const targetOf = (goal: Goal): Node[] => {
    if (goal.kind === "call") return [goal.predicate];
    return goal.kind === "term" ? [ANY_GOAL] : [];
  };
  const rulesOf = (node: Node): Clause[] =>
    node === ANY_GOAL ? [] : node.clauses.filter(({ body }) => body.length > 0);
  const calleesOf = (node: Node): Node[] =>
    node === ANY_GOAL
      ? [...predicates]
      : rulesOf(node).flatMap(({ body }) => goalsIn(body).flatMap(targetOf));

  const cyclic = new Set<Goal>();
  for (const members of stronglyConnected<Node>([...predicates, ANY_GOAL], calleesOf)) {
    const inside = new Set(members);
    const rules = members.flatMap(rulesOf);
    const searches = rules.flatMap((rule) =>
      goalsIn(rule.body).flatMap((goal) => ("body" in goal ? [{ rule, goal }] : [])),
    );
    const staysInside = (goal: Goal): boolean => targetOf(goal).some((each) => inside.has(each));
    const suspects = searches.filter(({ goal }) => goalsIn(goal.body).some(staysInside));
    if (suspects.length === 0) continue;
    const isVague = inside.has(ANY_GOAL) || rules.length > MAX_MATCHED_RULES;
    const returnsTo = isVague ? () => true : returnTest(rules);
    for (const { rule, goal } of suspects) if (returnsTo(rule, goal.body)) cyclic.add(goal);
  }
  return cyclic;
}

/** `triple(X, is, odd) :- not(triple(X, has, Y)).` is no cycle if the goal fits no such head. */
function returnTest(rules: readonly Clause[]): (rule: Clause, goals: readonly Goal[]) => boolean {
  const inside = new Set(rules);
  const reachedBy = (goals: readonly Goal[]): Clause[] =>
    goalsIn(goals).flatMap((goal) =>
      goal.kind === "call"
        ? goal.predicate.clauses.filter((each) => inside.has(each) && mayMatch(goal, each))
        : [],
    );
  const components = new Map<Clause, readonly Clause[]>();
  for (const members of stronglyConnected(rules, ({ body }) => reachedBy(body)))
    for (const member of members) components.set(member, members);
  return (rule, goals) =>
    reachedBy(goals).some((each) => components.get(each) === components.get(rule));
}

export function withSearchesAsTerms(clause: Clause, cyclic: ReadonlySet<Goal>): Clause {
  if (!goalsIn(clause.body).some((goal) => cyclic.has(goal))) return clause;
  const rewrite = (goal: Goal): Goal => {
    if (cyclic.has(goal)) return { kind: "term", args: [termOfGoal(goal)], span: goal.span };
    return "body" in goal ? { ...goal, body: goal.body.map(rewrite) } : goal;
  };
  return { ...clause, body: clause.body.map(rewrite) };
}

/** A term that, solved as a goal, does the same. */
export function termOfGoal(goal: Goal): Pattern {
  const compound = (name: string, ...args: Pattern[]): Pattern => ({
    kind: "compound",
    name,
    args,
  });
  const inner = (body: readonly Goal[]): Pattern =>
    body.map(termOfGoal).reduceRight((rest, first) => compound(",", first, rest));
  switch (goal.kind) {
    case "call":
      return compound(goal.predicate.name, ...goal.args);
    case "builtin":
      return compound(goal.builtin.key.split("/")[0]!, ...goal.args);
    case "not":
    case "once":
      return compound(goal.kind, inner(goal.body));
    case "findall":
      return compound("findall", goal.args[0]!, inner(goal.body), goal.args[1]!);
    case "count": {
      const list = { kind: "variable", name: "Found", occurrences: [] } satisfies Pattern;
      const collect = compound("findall", { kind: "constant", value: 0 }, inner(goal.body), list);
      return compound(",", collect, compound("length", list, goal.args[0]!));
    }
    case "term":
      return goal.args[0]!;
    case "uncallable":
      return { kind: "constant", value: "fail" };
  }
}
