// Follows which variables have values through a clause, to turn its goals into steps.
import {
  type Clause,
  type Goal,
  type GoalOf,
  isGroundFact,
  isLocalTo,
  type Pattern,
  type Predicate,
  type Variable,
  variablesIn,
  variablesOfGoals,
} from "../../program.js";
import { type DirectStep, inputsOf, type Mode, type Modes } from "./function.js";

/** Which argument each of these generators computes, when the others have values. */
const RESULT_POSITIONS: Readonly<Record<string, number>> = { append: 2, nth0: 2, setNth0: 2 };

/** Gives nothing if some goal needs an unbound variable, or may have several answers. */
export function stepsOf(clause: Clause, mode: Mode, modes: Modes): DirectStep[] | undefined {
  const known = new Set(variablesIn(inputsOf(clause.head, mode)));
  return new Flow(modes, known).steps(clause.body, mode.takesFirst);
}

/** The arguments of a call that are variables without a value, each of which it has once. */
export function openPositions({ args }: Goal, known: ReadonlySet<Variable>): number[] {
  const variables = variablesIn(args);
  return args.flatMap((arg, at) =>
    arg.kind === "variable" &&
    !known.has(arg) &&
    variables.indexOf(arg) === variables.lastIndexOf(arg)
      ? [at]
      : [],
  );
}

const factsOnly = new WeakMap<Predicate, boolean>();

export function isAllFacts(predicate: Predicate): boolean {
  if (!factsOnly.has(predicate)) factsOnly.set(predicate, predicate.clauses.every(isGroundFact));
  return factsOnly.get(predicate)!;
}

class Flow {
  constructor(
    private readonly modes: Modes,
    private readonly known: Set<Variable>,
  ) {}

  /** Only the last goal may have answers beyond its first, since nothing backtracks into it. */
  steps(goals: readonly Goal[], takesFirst: boolean): DirectStep[] | undefined {
    const steps: DirectStep[] = [];
    for (const goal of goals) {
      const own =
        goal.kind === "once"
          ? this.steps(goal.body, true)
          : this.step(goal, takesFirst && goal === goals.at(-1));
      if (!own) return undefined;
      steps.push(...[own].flat());
      for (const variable of variablesIn(goal.args)) this.known.add(variable);
    }
    return steps;
  }

  private step(goal: Goal, takesFirst: boolean): DirectStep | undefined {
    if (goal.kind === "call") return this.call(goal, takesFirst);
    if (goal.kind === "builtin") return this.builtin(goal, takesFirst);
    if (goal.kind !== "not") return undefined;
    const used = variablesOfGoals(goal.body);
    if (!used.every((variable) => this.known.has(variable) || isLocalTo(used, variable)))
      return undefined;
    const steps = new Flow(this.modes, new Set(this.known)).steps(goal.body, true);
    const mayFail = (step: DirectStep): boolean =>
      step.kind !== "match" || step.pattern.kind !== "variable" || this.known.has(step.pattern);
    return steps?.some(mayFail) ? { kind: "not", goal, steps } : undefined;
  }

  private call(goal: GoalOf<"call">, takesFirst: boolean): DirectStep | undefined {
    const { predicate, args } = goal;
    const open = openPositions(goal, this.known);
    const outputs = args.flatMap((arg, at) => (this.hasValue(arg) ? [] : [at]));
    // A fact that fails to match a pattern may be followed by one that does.
    if (isAllFacts(predicate)) {
      const mode = this.modes.of(predicate, outputs, takesFirst && open.length === outputs.length);
      return { kind: "fact", goal, mode };
    }
    if (open.length < outputs.length) return undefined;
    return { kind: "call", goal, mode: this.modes.of(predicate, outputs, takesFirst) };
  }

  private builtin(goal: GoalOf<"builtin">, takesFirst: boolean): DirectStep | undefined {
    const { builtin, args } = goal;
    if (builtin.name === "eq") {
      const [value, pattern] = this.hasValue(args[1]!) ? [args[1]!, args[0]!] : args;
      return this.hasValue(value!)
        ? { kind: "match", goal, pattern: pattern!, value: value! }
        : undefined;
    }
    const result =
      builtin.kind === "computation" ? args.length - 1 : RESULT_POSITIONS[builtin.name];
    const inputs = args.filter((_, at) => at !== result);
    if (!inputs.every((input) => this.hasValue(input))) return undefined;
    if (builtin.name === "member") return { kind: "member", goal, takesFirst };
    if (result !== undefined) return { kind: "builtin", goal, inputs, output: args[result]! };
    return builtin.kind === "test" ? { kind: "builtin", goal, inputs } : undefined;
  }

  private hasValue(pattern: Pattern): boolean {
    return variablesIn([pattern]).every((variable) => this.known.has(variable));
  }
}
