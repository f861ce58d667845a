import { deferCall } from "../call.js";
import type { Predicate, Step } from "../definition.js";
import type { Choice } from "../machine.js";
import { Scope } from "../scope.js";
import type { Doubt } from "../searches/deliberation.js";
import { Freezer } from "../terms/copy.js";
import type { Term } from "../terms/term.js";
import { TermSet } from "../terms/term-set.js";
import { type Call, instanceOf } from "./call.js";
import type { Descent } from "./descent.js";
import type { Group } from "./group.js";
import type { Entry } from "./tables.js";

const NO_ANSWERS: readonly Term[] = [];

/**
 * A watched call that is being solved depth first. Its answers come in source order, and are
 * recorded on the way out for its later variants. Unless the entry is wanted, recording stops when
 * the allowance runs out, and answers then pass the frame by.
 */
export class Frame extends Scope {
  declare readonly group: Group;
  readonly parent: Frame | undefined;
  readonly nesting: number;
  private readonly workBefore: number;
  private readonly doubtBefore: Doubt | undefined;
  /** Where an answer leads. Both move outwards, past frames that have stopped recording. */
  private outer: Scope;
  private next: Step;
  private choice: Choice | undefined = undefined;
  private template: Term = 0;
  /** A list where repetitions count, and a set where they do not. */
  private found: Term[] | TermSet | undefined = undefined;
  private isRecording = true;

  /** A frame that `waits` finds all its answers before it gives the first. */
  constructor(
    readonly descent: Descent,
    private readonly call: Call,
    private readonly predicate: Predicate,
    readonly entry: Entry,
    isDistinct: boolean,
    private readonly waits: boolean,
  ) {
    super(!isDistinct, descent.context, descent.group);
    const { m, next } = call;
    this.outer = m.scope;
    this.next = next;
    this.parent = m.scope instanceof Frame ? m.scope : undefined;
    this.nesting = this.parent ? this.parent.nesting + 1 : 0;
    this.workBefore = m.work + this.group.allowance.saved;
    this.doubtBefore = m.doubt;
  }

  start(depth: number): Step {
    const { m, key, variables, parts } = this.call;
    const { isWanted } = this.entry;
    if (!isWanted) this.group.allowance.spend(m, parts, this.nesting);
    m.offer(() => this.finish());
    this.choice = m.choice;
    m.scope = this;
    // A frozen answer that is handed on is shared by the frames above, which then need not copy it.
    const { args, template } = instanceOf(m, key, isWanted ? undefined : variables);
    this.template = template;
    return deferCall(m, this.predicate, depth + 1, args, this.answer);
  }

  private readonly answer: Step = () => {
    const { call, entry } = this;
    const { m } = call;
    m.current = this.predicate;
    m.step();
    this.isRecording &&= entry.isWanted || this.group.allowance.mayBorrow(m);
    const answer = this.isRecording ? this.record() : undefined;
    if (this.isRecording && answer === undefined) return undefined;
    // A second proof of a ground call could only repeat the first.
    if (call.variables.length === 0 && !this.keepsDuplicates) m.cutTo(this.choice);
    if (this.waits) return undefined;
    const choice = this.choice!;
    if (m.choice === choice) {
      m.tidy(choice.trailLength, choice.older);
      this.complete();
    } else if (!this.isRecording) {
      this.skipIdleFrames();
    }
    m.scope = this.outer;
    return entry.isWanted ? call.deliver(answer!) : this.next;
  };

  /** Gives the frozen answer, unless the caller should not see it. */
  private record(): Term | undefined {
    const { m } = this.call;
    const freezer = new Freezer(m);
    const answer = freezer.copy(this.template);
    if (!this.entry.isWanted) this.group.allowance.spend(m, freezer.parts, 0);
    if (this.answers().length >= m.limits.answers) m.exceed("answers");
    if (!this.keepsDuplicates)
      return ((this.found ??= new TermSet()) as TermSet).add(answer) ? answer : undefined;
    if (this.found === undefined) this.found = [answer];
    else (this.found as Term[]).push(answer);
    return answer;
  }

  /** Without this, each answer of a generator would pass through a frame for every earlier one. */
  private skipIdleFrames(): void {
    for (let { outer } = this; outer instanceof Frame; { outer } = this) {
      if (outer.isRecording || this.next !== outer.answer) return;
      this.outer = outer.outer;
      this.next = outer.next;
    }
  }

  private answers(): readonly Term[] {
    return this.found instanceof TermSet ? this.found.terms : (this.found ?? NO_ANSWERS);
  }

  private finish(): Step | undefined {
    this.complete();
    return this.waits ? this.call.replay(this.answers()) : undefined;
  }

  private complete(): void {
    if (!this.isRecording) return;
    const { work, doubt } = this.call.m;
    const cost = work + this.group.allowance.saved - this.workBefore;
    const ownDoubt = doubt === this.doubtBefore ? undefined : doubt;
    this.entry.complete(this.answers(), !this.keepsDuplicates, cost, ownDoubt);
  }
}
