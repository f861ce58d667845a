// A direct function is a predicate compiled for one way of calling it, in which it has at most one
// answer. With its third argument as the output,
//
//   concat([], List, List).
//   concat([Item | Front], Back, [Item | Whole]) :- concat(Front, Back, Whole).
//
// becomes a loop that takes two lists and returns a third. runtime/eyelog/direct.ts says what
// happens when a call turns out not to fit.
import type { Clause, Goal, GoalOf, Pattern, Predicate } from "../../program.js";

/** A way of calling a predicate. */
export interface Mode {
  readonly predicate: Predicate;
  /** The positions at which the call has distinct, unbound variables. */
  readonly outputs: readonly number[];
  /** Whether the caller stops at the first answer, as `not` and `once` do. */
  readonly takesFirst: boolean;
}

export interface DirectFunction extends Mode {
  readonly clauses: readonly DirectClause[];
  /** Whether it may call a variant of a running call, and so never end. */
  readonly mayLoop: boolean;
  /** The predicates whose clauses it runs. It knows nothing of facts that are added to them. */
  readonly covers: ReadonlySet<Predicate>;
}

export interface DirectClause {
  readonly clause: Clause;
  readonly steps: readonly DirectStep[];
  /** How many leading steps are cheap and sure to end. With the head they make its guard. */
  readonly guardLength: number;
  /**
   * How many steps must succeed before no later clause can have an answer, or -1 for the last
   * clause. A failure before that goes on to the next clause.
   */
  readonly commitsAfter: number;
  /** The later clauses that only a test of their guards can rule out, after this one's guard. */
  readonly rivals: readonly DirectClause[];
}

/** A goal whose inputs all have values by the time it is reached. */
export type DirectStep = { readonly goal: Goal } & (
  | { readonly kind: "match"; readonly pattern: Pattern; readonly value: Pattern }
  // Its result, if it has one, is matched against `output`.
  | {
      readonly kind: "builtin";
      readonly goal: GoalOf<"builtin">;
      readonly inputs: readonly Pattern[];
      readonly output?: Pattern;
    }
  | { readonly kind: "member"; readonly takesFirst: boolean }
  | { readonly kind: "call"; readonly mode: Mode }
  // The outputs of a fact may be any patterns.
  | { readonly kind: "fact"; readonly mode: Mode }
  | { readonly kind: "not"; readonly steps: readonly DirectStep[] }
);

export function inputsOf<Item>(args: readonly Item[], { outputs }: Mode): Item[] {
  return args.filter((_, at) => !outputs.includes(at));
}

export function outputsOf<Item>(args: readonly Item[], { outputs }: Mode): Item[] {
  return outputs.map((at) => args[at]!);
}

/** The steps, and those inside `not`. */
export function stepsIn(steps: readonly DirectStep[]): DirectStep[] {
  return steps.flatMap((step) => (step.kind === "not" ? [step, ...stepsIn(step.steps)] : [step]));
}

/** Gives equal modes one object, so that they can be keys. */
export class Modes {
  private readonly known = new Map<Predicate, Mode[]>();

  of(predicate: Predicate, outputs: readonly number[], takesFirst: boolean): Mode {
    const modes = this.known.get(predicate) ?? [];
    const isSame = (mode: Mode): boolean =>
      mode.takesFirst === takesFirst &&
      mode.outputs.length === outputs.length &&
      mode.outputs.every((position, at) => position === outputs[at]);
    const mode = modes.find(isSame) ?? { predicate, outputs, takesFirst };
    if (!modes.includes(mode)) this.known.set(predicate, [...modes, mode]);
    return mode;
  }
}
