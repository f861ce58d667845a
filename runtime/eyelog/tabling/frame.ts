import { deferCall } from "../call.js";
import type { Step } from "../definition.js";
import type { Choice } from "../machine.js";
import { freeze } from "../terms/copy.js";
import type { Term } from "../terms/term.js";
import { TermSet } from "../terms/term-set.js";
import { type Call, instanceOf } from "./call.js";
import { Fixpoint } from "./fixpoint.js";
import type { Group } from "./group.js";
import { type Entry, Scope } from "./tables.js";

/** An answer passes through every frame above it, so a deep Datalog search turns quadratic. */
const MAX_DATALOG_NESTING = 128;
/** Keeps the cost of an exponential search finite. */
const MAX_COST = 1 << 29;
const NO_ANSWERS: readonly Term[] = [];

/**
 * A call that is being solved depth first. Its answers come in source order and are recorded on
 * the way out. If a call inside it turns out to be a variant of a running one, the outermost frame
 * of the group starts again as a fixpoint, and skips the answers that it has already given.
 */
export class Frame extends Scope {
  private readonly outer: Scope;
  private readonly root: Frame;
  private readonly nesting: number;
  private readonly shadowed: Scope | undefined;
  private readonly group: Group;
  private readonly callsBefore: number;
  private choice: Choice | undefined = undefined;
  /** A list where repetitions count, and a set where they do not. */
  private found: Term[] | TermSet | undefined = undefined;
  private isAbandoned = false;

  /** A frame that `waits` finds all its answers before it gives the first. */
  constructor(
    private readonly call: Call,
    private readonly entry: Entry,
    isDistinct: boolean,
    private readonly waits: boolean,
  ) {
    super(!isDistinct);
    const outer = (this.outer = call.m.scope);
    this.group = call.m.tables.group(call.predicate.group!);
    const isNested = outer instanceof Frame && outer.group === this.group;
    this.root = isNested ? outer.root : this;
    this.nesting = isNested ? outer.nesting + 1 : 0;
    this.shadowed = entry.running;
    this.callsBefore = this.group.plainCalls;
  }

  start(): Step | undefined {
    const { m, predicate, depth, key, model } = this.call;
    const isReentry = this.shadowed instanceof Frame && this.shadowed.root === this.root;
    if (isReentry || (model && this.nesting > MAX_DATALOG_NESTING)) return this.abandon();
    m.offer(() => this.finish());
    this.choice = m.choice;
    this.enter();
    const { args, template } = instanceOf(m, key);
    return deferCall(m, predicate, depth + 1, args, () => this.answer(freeze(template, m)));
  }

  private answer(answer: Term): Step | undefined {
    const { m, predicate } = this.call;
    m.current = predicate;
    m.step();
    if (this.found) this.group.isRelation = true;
    if (!this.record(answer)) return undefined;
    if (this.answers().length > m.limits.answers) m.exceed("answers");
    if (this.waits) return undefined;
    this.leave();
    if (m.choice === this.choice) {
      m.tidy(this.choice!.trailLength, this.choice!.older);
      this.complete();
    } else {
      m.offer(() => void this.enter());
    }
    return this.call.deliver(answer);
  }

  /** Says whether the caller should see the answer. */
  private record(answer: Term): boolean {
    if (!this.keepsDuplicates) return ((this.found ??= new TermSet()) as TermSet).add(answer);
    if (this.found === undefined) this.found = [answer];
    else (this.found as Term[]).push(answer);
    return true;
  }

  private answers(): readonly Term[] {
    return this.found instanceof TermSet ? this.found.terms : (this.found ?? NO_ANSWERS);
  }

  private finish(): Step | undefined {
    this.leave();
    if (this.isAbandoned) {
      const given = new TermSet();
      if (!this.waits) for (const answer of this.answers()) given.add(answer);
      return new Fixpoint(this.call, given).start();
    }
    this.complete();
    return this.waits ? this.call.replay(this.answers()) : undefined;
  }

  private complete(): void {
    this.entry.answers = this.answers();
    this.entry.cost = Math.min(this.group.plainCalls - this.callsBefore + 1, MAX_COST);
    this.entry.isThinned = !this.keepsDuplicates;
  }

  /** Backtracks to the root, past every choice made since. */
  private abandon(): undefined {
    const { m } = this.call;
    while (m.scope !== this.root) (m.scope as Frame).leave();
    this.group.needsFixpoint = true;
    this.root.isAbandoned = true;
    m.cutTo(this.root.choice);
    return undefined;
  }

  private enter(): void {
    this.call.m.scope = this.entry.running = this;
  }

  private leave(): void {
    this.call.m.scope = this.outer;
    this.entry.running = this.shadowed;
  }
}
