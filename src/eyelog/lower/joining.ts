import { JOINED } from "../builtins.js";
import { type Goal, type Pattern, type Variable, variablesIn } from "../program.js";

/**
 * `append(A, B, C)` has at most one answer where `C` is met for the first time, since an unbound
 * `C` cannot be split. It then runs in line, as arithmetic does.
 */
export function withJoins(head: readonly Pattern[], body: readonly Goal[]): Goal[] {
  const seen = new Set<Variable>();
  const meet = (patterns: readonly Pattern[]): void =>
    variablesIn(patterns).forEach((variable) => seen.add(variable));
  const rewrite = (goal: Goal): Goal => {
    const isAppend = goal.kind === "builtin" && goal.builtin.name === "append";
    if (isAppend) meet(goal.args.slice(0, 2));
    const isJoin = isAppend && goal.args[2]!.kind === "variable" && !seen.has(goal.args[2]!);
    meet(goal.args);
    if (isJoin) return { ...goal, builtin: JOINED };
    return "body" in goal ? { ...goal, body: goal.body.map(rewrite) } : goal;
  };
  meet(head);
  return body.map(rewrite);
}
