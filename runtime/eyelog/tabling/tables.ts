import type { Term } from "../terms/term.js";
import { TermSet } from "../terms/term-set.js";
import { Group } from "./group.js";

/** What the goal that is running has been called from. */
export class Scope {
  /** For a caller that cannot tell an answer from its repetition, such as `not`. */
  static readonly DISTINCT = /* @__PURE__ */ new Scope(false);
  static readonly EXACT = /* @__PURE__ */ new Scope(true);

  constructor(readonly keepsDuplicates: boolean) {}
}

/** What a query knows about a call and its variants. */
export class Entry {
  /** All of its answers, once they are known. Each is a frozen tuple of the call's variables. */
  answers: readonly Term[] | undefined = undefined;
  /** Whether `answers` lacks repetitions that plain search would have given. */
  isThinned = false;
  /** How many calls it would take to find the answers again. */
  cost = 0;
  /** The innermost call that is running its clauses. */
  running: Scope | undefined = undefined;

  /** `isWanted` if the program asked for the answers to be kept. */
  constructor(readonly isWanted: boolean) {}
}

/** Finished calls that nobody asked to keep are forgotten when there are this many. */
const CAPACITY = 1 << 20;

export class Tables {
  private calls = new TermSet();
  private entries: Entry[] = [];
  private capacity = CAPACITY;
  private readonly groups: (Group | undefined)[] = [];

  entryOf(call: Term, isWanted: boolean): Entry {
    if (this.entries.length >= this.capacity) this.forget();
    return (this.entries[this.calls.intern(call)] ??= new Entry(isWanted));
  }

  find(call: Term): Entry | undefined {
    const number = this.calls.find(call);
    return number < 0 ? undefined : this.entries[number];
  }

  group(number: number): Group {
    return (this.groups[number] ??= new Group());
  }

  private forget(): void {
    const { calls, entries } = this;
    this.calls = new TermSet();
    this.entries = entries.filter(
      ({ isWanted, running }, at) =>
        (isWanted || running !== undefined) && this.calls.add(calls.terms[at]!),
    );
    this.capacity = Math.max(CAPACITY, this.entries.length * 2);
  }
}
