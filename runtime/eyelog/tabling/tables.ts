import type { Model } from "../definition.js";
import type { Machine } from "../machine.js";
import type { Doubt, Round } from "../searches/deliberation.js";
import type { Search } from "../searches/search.js";
import type { Term } from "../terms/term.js";
import type { TermList } from "../terms/term-list.js";
import { TermSet } from "../terms/term-set.js";
import { Allowance } from "./allowance.js";
import { Ancestry } from "./ancestry.js";
import type { AnswerIndex } from "./answer-index.js";
import { Group } from "./group.js";
import { type Narrowing, select } from "./subsumption.js";

/** Keeps the cost of an exponential search finite. */
const MAX_COST = 1 << 29;

/** What a query knows about a call and its variants. */
export class Entry {
  /** Whether the answers lack repetitions that plain search would have given. */
  isThinned = false;
  /** How many steps it would take to find the answers again. */
  cost = 0;
  lastTried = 0;
  /** For the narrower calls that read its answers, if there are any. */
  indexes: AnswerIndex[] | undefined = undefined;
  private answers: TermList | undefined = undefined;
  private doubt: Doubt | undefined = undefined;

  /** `isWanted` if the answers must be kept until the query ends. */
  constructor(public isWanted: boolean) {}

  /**
   * All of its answers, if they are known. Each is a frozen tuple of the call's variables. Those
   * that rest on a guess serve only the round that made it, and pass the doubt on.
   */
  read(m: Machine): TermList | undefined {
    const { doubt } = this;
    if (doubt === undefined) return this.answers;
    if (doubt.round !== m.scope.context.round) return undefined;
    m.doubt = { ...doubt };
    return this.answers;
  }

  complete(answers: TermList, isThinned: boolean, cost: number, doubt?: Doubt): void {
    this.answers = answers;
    this.indexes = undefined;
    this.isThinned = isThinned;
    this.cost = Math.min(Math.round(cost), MAX_COST);
    this.doubt = doubt;
    doubt?.round.tentative.push(this);
  }

  /** Drops the answers if they rest on a guess of `round`, which has ended. */
  retract(round: Round): void {
    if (this.doubt?.round === round) this.answers = this.indexes = this.doubt = undefined;
  }
}

/** Calls that nobody asked to keep are forgotten when there are this many. */
const CAPACITY = 1 << 20;

export class Tables {
  /** For `not`, `once` and `findall`, where they may lead back to themselves. */
  readonly searches = { allowance: new Allowance(), running: new Ancestry<Search>() };
  private calls = new TermSet();
  private entries: Entry[] = [];
  private capacity = CAPACITY;
  private readonly groups: (Group | undefined)[] = [];

  constructor(private readonly models: ReadonlyMap<number, Model>) {}

  entryOf(call: Term, isWanted: boolean): Entry {
    if (this.entries.length >= this.capacity) this.forget();
    const entry = (this.entries[this.calls.intern(call)] ??= new Entry(isWanted));
    entry.isWanted ||= isWanted;
    return entry;
  }

  find(call: Term): Entry | undefined {
    const number = this.calls.find(call);
    return number < 0 ? undefined : this.entries[number];
  }

  /** The answers of a call, if the general call that it narrows is complete. */
  readNarrowed(m: Machine, narrowing: Narrowing): TermList | undefined {
    const entry = this.find(narrowing.general);
    const answers = entry?.isThinned ? entry.read(m) : undefined;
    return answers && select(answers, (entry!.indexes ??= []), narrowing).terms;
  }

  group(number: number): Group {
    return (this.groups[number] ??= new Group(this.models.get(number)));
  }

  private forget(): void {
    const { calls, entries } = this;
    this.calls = new TermSet();
    this.entries = entries.filter(
      ({ isWanted }, at) => isWanted && this.calls.add(calls.terms.at(at)!),
    );
    this.capacity = Math.max(CAPACITY, this.entries.length * 2);
  }
}
