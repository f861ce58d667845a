import type { Goals } from "./goals.js";
import { type More, Tuples } from "./tuples.js";

/** A table that has grown past this is let go after the call. */
const MOST_WAITERS_KEPT = 1 << 18;

/**
 * A recursive clause of a rule. The rule cannot loop over that clause's answers, since it may be about
 * to add to them. So it leaves a waiter with the values that it still needs, and `resume` runs the
 * rest of the rule for each answer as it comes.
 */
export class Waiting {
  /** Each is the goal that it waits for, the goal that the rule works for, and the saved values. */
  waiters: Tuples;
  private readonly site: number;

  constructor(
    private readonly awaited: Goals,
    savedCount: number,
    readonly resume: (waiter: number, answer: number) => void,
  ) {
    this.waiters = new Tuples(awaited.memory, 2 + savedCount);
    this.site = awaited.addSite(this);
  }

  add(awaited: number, goal: number, firstSaved = 0, more?: More): void {
    const { count } = this.waiters;
    if (this.waiters.put(awaited, goal, firstSaved, more) === count)
      this.awaited.addWaiter(this.site, count);
  }

  awaitedBy(waiter: number): number {
    return this.waiters.value(waiter, 0);
  }

  /** The goal that the rule works for. */
  goal(waiter: number): number {
    return this.waiters.value(waiter, 1);
  }

  saved(waiter: number, position: number): number {
    return this.waiters.value(waiter, position + 2);
  }

  clear(): void {
    const { count, width } = this.waiters;
    if (count > MOST_WAITERS_KEPT) this.waiters = new Tuples(this.awaited.memory, width);
    else this.waiters.clear();
  }
}
