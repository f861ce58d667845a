import { deferCall } from "../call.js";
import type { Predicate, Step } from "../definition.js";
import type { Choice, Machine } from "../machine.js";
import { Scope } from "../scope.js";
import type { Doubt } from "../searches/deliberation.js";
import { Freezer } from "../terms/copy.js";
import type { Term } from "../terms/term.js";
import type { TermList } from "../terms/term-list.js";
import { TermSet } from "../terms/term-set.js";
import { type Call, instanceOf } from "./call.js";
import type { Descent } from "./descent.js";
import type { Group } from "./group.js";
import type { Entry } from "./tables.js";

/** Recording keeps all that a call's variables come to hold, and so much is seldom asked for twice. */
const MAX_RECORDED_VARIABLES = 8;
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
  private readonly isWanted: boolean;
  private readonly workBefore: number;
  private readonly doubtBefore: Doubt | undefined;
  /** Where an answer leads. Both move outwards, past frames that have stopped recording. */
  private outer: Scope;
  private next: Step;
  private choice: Choice | undefined = undefined;
  /** A list where repetitions count, and a set where they do not. */
  private found: Term[] | TermSet | undefined = undefined;
  private recording: { readonly call: Call; readonly template: Term } | undefined = undefined;

  /** A frame that `waits` finds all its answers before it gives the first. */
  constructor(
    private readonly m: Machine,
    readonly descent: Descent,
    private readonly predicate: Predicate,
    readonly entry: Entry,
    isDistinct: boolean,
    private readonly waits: boolean,
    next: Step,
  ) {
    super(!isDistinct, descent.context, descent.group);
    this.isWanted = entry.isWanted;
    this.outer = m.scope;
    this.next = next;
    this.parent = m.scope instanceof Frame ? m.scope : undefined;
    this.nesting = this.parent ? this.parent.nesting + 1 : 0;
    this.workBefore = m.work + this.group.allowance.saved;
    this.doubtBefore = m.doubt;
  }

  start(call: Call, depth: number, given: readonly Term[]): Step {
    const { m, predicate } = this;
    const { key, variables, parts } = call;
    const { isWanted } = this;
    if (!isWanted) this.group.allowance.spend(m, parts, this.nesting);
    if (!isWanted && variables.length > MAX_RECORDED_VARIABLES) {
      if (!this.parent) this.group.descendsAtOnce = true;
      this.skipIdleFrames();
      m.scope = this;
      return deferCall(m, predicate, depth + 1, given, this.answer);
    }
    m.offer(() => this.finish());
    m.scope = this;
    // A frozen answer that is handed on is shared by the frames above, which then need not copy it.
    const { args, template } = instanceOf(m, key, isWanted ? undefined : variables);
    this.recording = { call, template };
    this.choice = m.choice;
    return deferCall(m, predicate, depth + 1, args, this.answer);
  }

  private readonly answer: Step = () => {
    const { m, isWanted, choice } = this;
    m.current = this.predicate;
    m.step();
    if (!isWanted && !this.group.allowance.mayBorrow(m)) this.recording = undefined;
    const { recording } = this;
    const answer = recording && this.record(recording.template);
    if (recording && answer === undefined) return undefined;
    // A second proof of a ground call could only repeat the first.
    if (recording?.call.variables.length === 0 && !this.keepsDuplicates) m.cutTo(choice);
    if (this.waits) return undefined;
    if (choice && m.choice === choice) {
      m.tidy(choice.trailLength, choice.older);
      this.complete();
    } else if (!recording) {
      this.skipIdleFrames();
    }
    m.scope = this.outer;
    return isWanted ? recording!.call.deliver(answer!) : this.next;
  };

  /** Gives the frozen answer, unless the caller should not see it. */
  private record(template: Term): Term | undefined {
    const { m } = this;
    const freezer = new Freezer(m);
    const answer = freezer.copy(template);
    this.group.subsumption.noteAnswer(answer);
    if (!this.isWanted) this.group.allowance.spend(m, freezer.parts, 0);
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
      if (outer.recording || this.next !== outer.answer) return;
      this.outer = outer.outer;
      this.next = outer.next;
    }
  }

  private answers(): TermList {
    return this.found instanceof TermSet ? this.found.terms : (this.found ?? NO_ANSWERS);
  }

  private finish(): Step | undefined {
    this.complete();
    return this.waits ? this.recording!.call.replay(this.answers()) : undefined;
  }

  private complete(): void {
    if (!this.recording) return;
    const { work, doubt } = this.m;
    const cost = work + this.group.allowance.saved - this.workBefore;
    const ownDoubt = doubt === this.doubtBefore ? undefined : doubt;
    this.entry.complete(this.answers(), !this.keepsDuplicates, cost, ownDoubt);
  }
}
