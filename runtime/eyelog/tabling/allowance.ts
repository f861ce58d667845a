import type { Machine } from "../machine.js";

/** Watching a call takes about as long as this many steps, and more for each part that it keeps. */
const STEPS_PER_WATCH = 24;
const STEPS_PER_PART = 6;
/** Each step that goes into watching has to be earned by this many steps of plain search. */
const PRICE = 32;
/** What a saved step earns. It is less than the price, as tables also burden the collector. */
const REWARD = PRICE / 4;
/** What there is to spend at first: enough for every call of a small search. */
const GRANT = 4096 * STEPS_PER_WATCH * PRICE;
const MAX_SAVINGS = 64 * GRANT;
/** The price rises by its first value for each this many watched calls that are still running. */
const NESTING_PER_RISE = 1024;

/**
 * Decides which calls are watched, which means copied and looked up among the running and the
 * finished ones. Watching all of them would make a meta-interpreter quadratic, so it gets a small
 * share of the time. That is enough: a cycle never ends, so two of its laps are watched sooner or
 * later. A finished call that is found again pays back the time that it saves, and so a program
 * that gains from tables soon has all its calls watched.
 */
export class Allowance {
  /** The steps that finished calls have saved. */
  saved = 0;
  /** The machine's count of steps at which nothing is left and nothing is owed. */
  private due = -GRANT;
  private random = 1;
  private isLifted = false;

  /** Has every call watched from now on. */
  lift(): void {
    this.isLifted = true;
  }

  hasCredit(m: Machine): boolean {
    return this.isLifted || m.work >= this.due;
  }

  /** A call that is watched already may run up a debt, to see its answers recorded. */
  mayBorrow(m: Machine): boolean {
    return this.isLifted || m.work + GRANT >= this.due;
  }

  spend(m: Machine, parts: number, nesting: number): void {
    // With even gaps between them, the watched calls could keep falling on new points of a cycle.
    this.random = (Math.imul(this.random, 1664525) + 1013904223) | 0;
    const price = PRICE * (1 + this.random / 2 ** 32 + nesting / NESTING_PER_RISE);
    this.due =
      Math.max(this.due, m.work - MAX_SAVINGS) + (STEPS_PER_WATCH + parts * STEPS_PER_PART) * price;
  }

  refund(m: Machine, steps: number): void {
    this.saved += steps;
    this.due = Math.max(this.due - steps * REWARD, m.work - MAX_SAVINGS);
  }
}
