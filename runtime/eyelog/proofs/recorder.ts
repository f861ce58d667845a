// For `phyllo explain`, each clause reports the goals that it has passed and what it has proved.
// Only the first proof of a goal is kept. Its premises were proved before it, so no proof is
// circular, and an answer that comes from a table finds its proof just as well.
import type { Machine } from "../machine.js";
import { freeze, thaw } from "../terms/copy.js";
import { argumentsOf, deref, isStruct, type Struct, type Term } from "../terms/term.js";
import { TermSet } from "../terms/term-set.js";

/** One use of a clause, with all its terms frozen. */
export interface Derivation {
  /** The clause's place among the program's. */
  readonly clause: number;
  readonly head: Term;
  /** The values of the clause's named variables. */
  readonly values: readonly Term[];
  readonly premises: readonly Derivation[];
  /** The goals that held without a clause, each with its place in the body. */
  readonly conditions: readonly (readonly [position: number, goal: Term])[];
  /** Whether it may rest on a guess about `not` or `once`, and should give way to another. */
  readonly isTentative: boolean;
}

export class Recorder {
  /** For each clause whose head has fitted the goal in question, the most goals that it has passed. */
  readonly progress = new Map<number, number>();
  private readonly goals = new TermSet();
  private readonly derivations: Derivation[] = [];

  /** `question` is frozen. */
  constructor(readonly question: Term) {}

  find(goal: Term): Derivation | undefined {
    return this.derivations[this.goals.find(goal)];
  }

  add(m: Machine, clause: number, head: Term, goals: readonly Term[], values: Term): void {
    const number = this.goals.intern(head);
    const isTentative = m.scope.context.round?.isHopeful === true;
    const earlier = this.derivations[number];
    if (earlier && (isTentative || !earlier.isTentative)) return;
    if (number > m.limits.answers) m.exceed("answers");

    const premises: Derivation[] = [];
    const conditions: [number, Term][] = [];
    goals.forEach((goal, position) => {
      const found = callsIn(goal).map((call) => this.find(freeze(call, m)));
      for (const premise of found) if (premise) premises.push(premise);
      if (found.includes(undefined)) conditions.push([position, goal]);
    });
    const { args } = freeze(values, m) as Struct;
    this.derivations[number] = { clause, head, values: args, premises, conditions, isTentative };
  }
}

/** The goals that `once` and conjunctions hold. */
function callsIn(goal: Term): Term[] {
  const calls: Term[] = [];
  for (const pending = [goal]; pending.length > 0;) {
    const part = deref(pending.pop()!);
    if (isStruct(part, "once", 1) || isStruct(part, ",", 2))
      pending.push(...[...argumentsOf(part)].reverse());
    else calls.push(part);
  }
  return calls;
}

export const recorders = /* @__PURE__ */ new WeakMap<Machine, Recorder>();

/** Notes that a clause has passed `count` goals, the last of which is `goal`, and freezes that. */
export function passed(m: Machine, clause: Term, count: Term, head: Term, goal: Term): Term {
  const { progress, question } = recorders.get(m)!;
  const isFurther = (count as number) > (progress.get(clause as number) ?? -1);
  if (isFurther && m.canUnify(head, thaw(question, m)))
    progress.set(clause as number, count as number);
  return freeze(goal, m);
}

/** `goals` and `values` are compounds that only serve to hold their arguments. */
export function proved(m: Machine, clause: Term, head: Term, goals: Term, values: Term): boolean {
  recorders.get(m)!.add(m, clause as number, freeze(head, m), (goals as Struct).args, values);
  return true;
}
