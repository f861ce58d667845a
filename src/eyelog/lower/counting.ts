import type { Goal } from "../program.js";

/**
 * `findall(T, Goal, List), length(List, N)` is how Eyelog counts. If nothing else reads the list,
 * it is never built.
 */
export function withCounts(goals: readonly Goal[]): Goal[] {
  const rewritten: Goal[] = [];
  for (const goal of goals) {
    const previous = rewritten.at(-1);
    if (previous?.kind === "findall" && onlyMeasures(goal, previous)) {
      const span = { ...previous.span, end: goal.span.end };
      rewritten.splice(-1, 1, { kind: "count", body: previous.body, args: [goal.args[1]!], span });
    } else {
      rewritten.push("body" in goal ? { ...goal, body: withCounts(goal.body) } : goal);
    }
  }
  return rewritten;
}

function onlyMeasures(goal: Goal, findall: Goal): boolean {
  const list = findall.args[1]!;
  return (
    goal.kind === "builtin" &&
    goal.builtin.name === "length" &&
    goal.args[0] === list &&
    list.kind === "variable" &&
    list.occurrences.length === 2
  );
}
