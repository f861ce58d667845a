import type { Step } from "../definition.js";

/** How many calls must behave as those of a function before the group is trusted. */
const PROBATION = 2048;
/** Tables pay for themselves if one call in this many finds its answers there. */
const CALLS_PER_HIT = 8;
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
  /** Calls that were solved depth first, and calls that found their answers in a table. */
  misses = 0;
  hits = 0;
  /** Whether some call has had a second answer. */
  isRelation = false;
  private alternatives = 0;
  private random = 1;
  private lastWatcher: Step | undefined = undefined;

  /**
   * Whether a call may do without a table. That is so for a function whose calls seldom repeat,
   * unless `alternatives` are piling up, as they do on the way down a left recursion.
   */
  maySkip(alternatives: number): boolean {
    const isPilingUp = alternatives > this.alternatives;
    this.alternatives = alternatives;
    if (isPilingUp || this.isRelation || this.needsFixpoint) return false;
    if (this.misses < PROBATION || this.hits * CALLS_PER_HIT > this.misses) return false;
    this.random = (Math.imul(this.random, 1664525) + 1013904223) | 0;
    if (this.random >>> (32 - SAMPLE_BITS) !== 0) return true;
    // The table's own choice is not one that piles up.
    this.alternatives++;
    return false;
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
