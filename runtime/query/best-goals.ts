// Goals of a relation whose last column is `min` or `max`. An answer there is a key and the best value
// so far, which rules are shown only when it is released, and shown again if it is bettered after that.
import { Agenda, type Owner } from "../datalog/agenda.js";
import type { Codec, ColumnType } from "../datalog/codec.js";
import { Heap } from "../datalog/heap.js";
import { IntList } from "../datalog/int-list.js";
import type { Extreme } from "../datalog/order.js";
import type { Engine } from "./engine.js";
import { type GoalRules, Goals } from "./goals.js";
import type { More } from "./tuples.js";

export interface BestRules extends GoalRules {
  readonly best: Extreme;
  readonly type: ColumnType;
  /** Whether the recursion only adds to its values, so that a cycle which improves one never ends. */
  readonly onlyAdds?: boolean;
}

// What `entries` holds for each answer.
const VALUE = 0;
const IS_RELEASED = 1;
const ITEM = 2;

/** `wanted` counts the wanted columns other than the best one. */
abstract class KeepingBest extends Goals {
  protected entries: Int32Array = new Int32Array(16);
  private readonly codec: Codec;
  private readonly sign: number;

  constructor(
    engine: Engine,
    name: string,
    known: number,
    wanted: number,
    protected readonly rules: BestRules,
  ) {
    super(engine, name, known, wanted, rules);
    this.codec = engine.store.codecs[rules.type]!;
    this.sign = rules.best === "min" ? 1 : -1;
  }

  best(answer: number): number {
    return this.entries[answer * 3 + VALUE]!;
  }

  /** Whether an answer that `find` gave exists and has this value. */
  isBest(answer: number, value: number): boolean {
    return answer >= 0 && this.best(answer) === value;
  }

  /** Whether an answer exists, and its value is no worse than `bound`. */
  isWithin(answer: number, bound: number): boolean {
    return answer >= 0 && this.sign * this.codec.compare(this.best(answer), bound) <= 0;
  }

  offer(value: number, goal: number, a = 0, b = 0, more?: More): void {
    const { count } = this.answers;
    const answer = this.answers.put(goal, a, b, more);
    const at = answer * 3;
    if (at + 3 > this.entries.length) this.entries = this.memory.grow(this.entries, at + 3);
    const { entries } = this;
    const isNew = answer === count;
    const improves = isNew || this.sign * this.codec.compare(value, entries[at + VALUE]!) < 0;
    if (isNew) entries[at + IS_RELEASED] = 0;
    if (improves) entries[at + VALUE] = value;
    this.offered(answer, isNew, improves);
  }

  /** Lower is better. It only sets the order of work, so values that are no numbers can all tie. */
  costOf(answer: number): number {
    const value = this.codec.decode(this.best(answer));
    return typeof value === "string" ? 0 : this.sign * Number(value);
  }

  protected abstract offered(answer: number, isNew: boolean, improves: boolean): void;

  protected isReleased(answer: number): boolean {
    return this.entries[answer * 3 + IS_RELEASED] === 1;
  }

  protected show(answer: number): void {
    if (!this.isReleased(answer)) this.link(this.answers.value(answer, 0), answer);
    this.entries[answer * 3 + IS_RELEASED] = 1;
    this.passOn(answer);
  }

  protected override passOnNext(): boolean {
    return false;
  }

  protected override wasPassedOn(): boolean {
    return true;
  }

  protected override isSettled(): boolean {
    return false;
  }
}

/**
 * For rules that never make a value better than the one that they start from, as in adding distances.
 * This is Dijkstra's algorithm: the best value in waiting is final, so a reader can stop at it.
 */
export class SettlingGoals extends KeepingBest {
  private readonly heap = new Heap(this.memory);

  override find(goal: number, a = 0, b = 0, more?: More): number {
    const answer = super.find(goal, a, b, more);
    while (answer >= 0 && !this.isReleased(answer) && this.advance());
    return answer;
  }

  override clear(): void {
    super.clear();
    this.heap.size = 0;
  }

  protected offered(answer: number, _isNew: boolean, improves: boolean): void {
    if (improves) this.heap.push(answer, this.costOf(answer));
  }

  protected override release(): boolean {
    if (this.heap.size === 0) return false;
    const answer = this.heap.pop();
    if (!this.isReleased(answer)) this.show(answer);
    return true;
  }
}

/** For all other rules. No value is known to be final until the work is done, so readers wait for that. */
export class BestGoals extends KeepingBest {
  /** One agenda serves all peers, from the first offer of a call to its end. */
  private agenda: Agenda | undefined = undefined;
  private place = 0;
  private readonly due = new IntList(this.memory);

  override first(goal: number): number {
    while (this.advance());
    return super.first(goal);
  }

  override find(goal: number, a = 0, b = 0, more?: More): number {
    while (this.advance());
    return super.find(goal, a, b, more);
  }

  override clear(): void {
    super.clear();
    this.due.clear();
    for (const peer of this.bestPeers()) peer.agenda = undefined;
  }

  protected offered(answer: number, isNew: boolean, improves: boolean): void {
    const agenda = this.agenda ?? this.startAgenda();
    const at = answer * 3 + ITEM;
    if (isNew) this.entries[at] = agenda.enter(this.place, answer);
    else if (improves) agenda.improve(this.entries[at]!);
    agenda.search?.reach(this.entries[at]!);
  }

  protected override passOnNext(): boolean {
    const { due } = this;
    if (due.length === 0) return false;
    this.show(due.items[--due.length]!);
    return true;
  }

  protected override release(): boolean {
    this.agenda?.advance();
    return this.peers.some((peer) => peer instanceof BestGoals && peer.due.length > 0);
  }

  private bestPeers(): BestGoals[] {
    return this.peers.filter((peer) => peer instanceof BestGoals);
  }

  private startAgenda(): Agenda {
    const agenda = new Agenda(this.memory, this.rules.onlyAdds ?? false);
    for (const peer of this.bestPeers()) {
      const owner: Owner = {
        name: peer.name,
        costOf: (answer) => peer.costOf(answer),
        release: (answer) => peer.due.push(answer),
      };
      peer.agenda = agenda;
      peer.place = agenda.join(owner);
    }
    return agenda;
  }
}
