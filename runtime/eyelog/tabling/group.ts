import type { Step } from "../definition.js";

/** How many calls must behave as those of a function before the group is trusted. */
const PROBATION = 2048;
/** A tabled call takes about as long as this many plain ones. */
const TABLE_COST = 24;
/** A trusted group still tables one call in this many, at random, which finds any endless cycle. */
const SAMPLE_BITS = 7;

/** What a query has learnt about a group of mutually recursive predicates. */
export class Group {
  /** Whether depth-first search has been found wanting, so that calls go straight to a fixpoint. */
  needsFixpoint = false;
  /** Calls with unbound arguments that a fixpoint has tabled. */
  openCalls = 0;
  /** Answers that have been handed from one table to another. */
  work = 0;
  largestTable = 0;
  /** The calls that plain search would have made so far, where tables were used. */
  plainCalls = 0;
  /** Whether some call has had a second answer. */
  isRelation = false;
  private misses = 0;
  private alternatives = 0;
  private random = 1;
  private lastWatcher: Step | undefined = undefined;

  /**
   * Whether a call may do without a table. That is so for a function that gains little from one,
   * unless `alternatives` are piling up, as they do on the way down a left recursion.
   */
  maySkip(alternatives: number): boolean {
    const isPilingUp = alternatives > this.alternatives;
    this.alternatives = alternatives;
    if (isPilingUp || this.isRelation || this.needsFixpoint) return false;
    if (this.misses < PROBATION || this.plainCalls > this.misses * TABLE_COST) return false;
    this.random = (Math.imul(this.random, 1664525) + 1013904223) | 0;
    return this.random >>> (32 - SAMPLE_BITS) !== 0;
  }

  /** Counts a call that is solved depth first. The choice that it leaves is no alternative. */
  miss(): void {
    this.misses++;
    this.plainCalls++;
    this.alternatives++;
  }

  /** `next` for a call that has no table, which ends the trust if it is taken twice. */
  watch(next: Step): Step {
    if (next === this.lastWatcher) return next;
    let isTaken = false;
    return (this.lastWatcher = () => {
      this.isRelation ||= isTaken;
      isTaken = true;
      return next;
    });
  }
}
