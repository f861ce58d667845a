// What a goal needs to be ground, for all of its arguments to be ground when it succeeds.
import { type Goal, type Pattern, type Variable, variablesIn } from "../program.js";

/** The arguments that a generator needs to be ground, for it to make the others ground. */
const GENERATOR_INPUTS: Readonly<Record<string, readonly number[]>> = {
  "between/3": [0, 1],
  "member/2": [1],
  "nth0/3": [1],
  "append/3": [0, 1],
  "formula_triple/4": [0],
};

/** Each set of arguments that is enough to ground the rest. */
export function inputsOf(goal: Goal): (readonly Pattern[])[] {
  if (goal.kind === "call") return [[]];
  if (goal.kind !== "builtin") return [];
  const { builtin, args } = goal;
  if (builtin.name === "eq") return args.map((arg) => [arg]);
  // A model is kept for as long as the facts stay the same, which the date does not.
  if (builtin.name === "localTime") return [];
  if (builtin.kind === "computation") return [args.slice(0, -1)];
  return [GENERATOR_INPUTS[builtin.key]?.map((position) => args[position]!) ?? args];
}

export function areGround(patterns: readonly Pattern[], ground: ReadonlySet<Variable>): boolean {
  return variablesIn(patterns).every((variable) => ground.has(variable));
}
