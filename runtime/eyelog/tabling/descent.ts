import type { Predicate, Step } from "../definition.js";
import type { Choice, Machine } from "../machine.js";
import { Scope } from "../scope.js";
import { freeze } from "../terms/copy.js";
import type { Term } from "../terms/term.js";
import { TermSet } from "../terms/term-set.js";
import { Ancestry } from "./ancestry.js";
import { Call } from "./call.js";
import { Fixpoint } from "./fixpoint.js";
import type { Frame } from "./frame.js";
import type { Group } from "./group.js";
import type { solveTabled } from "./index.js";
import { tupleOf } from "./tuple.js";

/**
 * - `sampling`: some calls are watched, and no answer has been repeated yet.
 * - `scouting`: it runs ahead and gives no answers. A search that ends has no cycle.
 * - `watching`: every call is watched, which finds a cycle at once but is slow. It takes turns with
 *   scouting, since a search may have no end and no cycle either.
 * - `trusted`: scouting has reached the end, so every repetition is meant.
 */
type Phase = "sampling" | "scouting" | "watching" | "trusted";

/** How long a turn lasts, as a multiple of all the work before it. */
const TURNS = { scouting: 7, watching: 1 };

/**
 * The depth-first search below the outermost call to a group. If a call in it turns out to be a
 * variant of a running one, it starts again as a fixpoint, and skips the answers already given.
 *
 * Most calls are not watched, so a cycle may be found a few laps late. That shows only if a lap
 * repeats an answer to a caller that counts repetitions. At the first repetition it therefore has
 * to learn whether the program itself gives the answer twice, and starts again in another phase.
 */
export class Descent extends Scope {
  declare readonly group: Group;
  private phase: Phase = "sampling";
  /** The machine's count of steps at which the phase has had its turn. */
  private deadline = Infinity;
  private readonly workBefore: number;
  private readonly outer: Scope;
  private readonly skippedBefore: number;
  private choice: Choice | undefined = undefined;
  private ancestry: Ancestry<Frame> | undefined = undefined;
  private isAbandoned = false;
  private template: Term | undefined = undefined;
  private given: TermSet | undefined = undefined;
  private givenCount = 0;
  /** How many answers this attempt has found. A second attempt finds the given ones again. */
  private foundCount = 0;

  constructor(
    private readonly m: Machine,
    group: Group,
    private readonly predicate: Predicate,
    private readonly depth: number,
    private readonly args: readonly Term[],
    private readonly next: Step,
    private readonly solve: typeof solveTabled,
  ) {
    super(m.scope.keepsDuplicates, m.scope.context, group);
    this.outer = m.scope;
    this.skippedBefore = group.skipped;
    this.workBefore = m.work;
  }

  start(): Step | undefined {
    const { m } = this;
    m.offer(() => this.startAgain());
    this.choice = m.choice;
    m.scope = this;
    return this.solve(m, this.predicate, this.depth, this.args, () => this.answer());
  }

  get running(): Ancestry<Frame> {
    return (this.ancestry ??= new Ancestry());
  }

  get watchesAll(): boolean {
    return this.phase === "watching";
  }

  get isOverdue(): boolean {
    return this.m.work > this.deadline;
  }

  takeTurns(): undefined {
    const { work } = this.m;
    const phase = (this.phase = this.phase === "scouting" ? "watching" : "scouting");
    this.deadline = work + (work - this.workBefore) * TURNS[phase];
    return this.abandon();
  }

  /** Backtracks to the start, past every choice made since. */
  abandon(): undefined {
    this.isAbandoned = true;
    this.m.cutTo(this.choice);
    return undefined;
  }

  private answer(): Step | undefined {
    const { m } = this;
    const choice = this.choice!;
    if (this.phase === "scouting") return this.isOverdue ? this.takeTurns() : undefined;
    if (++this.foundCount <= this.givenCount) return undefined;
    const isLast = m.choice === choice;
    const isOnly = isLast && this.givenCount === 0;
    const mayRepeat = this.keepsDuplicates && !isOnly && this.phase !== "trusted";
    if (mayRepeat && !this.record() && this.mayHaveMissedCycle()) return this.takeTurns();
    this.givenCount++;
    m.scope = this.outer;
    if (isLast) m.tidy(choice.trailLength, choice.older);
    return this.next;
  }

  /** Says whether the answer is new. */
  private record(): boolean {
    const { m } = this;
    // Most searches have one answer, so the call's variables are looked for only now.
    this.template ??= m.rewound(this.choice!.trailLength, () => tupleOf(this.call().variables));
    const given = (this.given ??= new TermSet());
    m.current = this.predicate;
    if (given.terms.length > m.limits.answers) m.exceed("answers");
    return given.add(freeze(this.template, m));
  }

  private mayHaveMissedCycle(): boolean {
    return this.phase === "sampling" && this.group.skipped > this.skippedBefore;
  }

  private startAgain(): Step | undefined {
    if (this.phase === "scouting") this.concludeScouting();
    else if (!this.isAbandoned) return undefined;
    this.isAbandoned = false;
    this.foundCount = 0;
    if (!this.group.needsFixpoint) return this.start();
    return new Fixpoint(this.call(), this.predicate, this.depth, this.given).start();
  }

  private concludeScouting(): void {
    const { group } = this;
    if (this.isAbandoned && !group.needsFixpoint) return;
    // There is a cycle. The repetitions that come before it count, so it has to be found exactly.
    this.phase = group.needsFixpoint ? "watching" : "trusted";
    this.deadline = Infinity;
    group.needsFixpoint = false;
  }

  private call(): Call {
    return new Call(this.m, this.predicate.name, this.args, this.next);
  }
}
