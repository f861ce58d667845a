import { lowestValue, type PackedSets } from "./packed-sets.js";
import type { Rows } from "./rows.js";

const MARK_WORDS = 1 << 12;
/** Testing a word against the marks is about this many times cheaper than probing for it. */
const PROBE_COST = 8;
const NO_MARKS = /* @__PURE__ */ new Int32Array(0);

/**
 * The values common to two or three sets. Its work is bounded by the smallest, so a cyclic join
 * costs no more than its worst possible result, however large its hubs. The first operand should
 * be the one whose set changes least often.
 */
export class Intersection {
  // A recursion makes one of these each round, and a larger array would live outside the heap.
  values: Int32Array = new Int32Array(16);
  private count = 0;
  /** The words of one set of `first`, folded together. A value without its mark is not in that set. */
  private marks: Int32Array = NO_MARKS;
  private markedSet = -1;
  /** The probing done for `latestSet` so far, which marks would have spared. */
  private probes = 0;
  private latestSet = -1;

  constructor(
    private readonly target: Rows,
    private readonly first: PackedSets,
    private readonly second: PackedSets,
    private readonly third?: PackedSets,
  ) {}

  /** Fills `values` from one set of each operand, and returns how many there are. */
  of(a: number, b: number, c = -1): number {
    const { second, third } = this;
    if (third && third.wordCount(c) < second.wordCount(b))
      return this.collect(a, third, c, second, b);
    return this.collect(a, second, b, third, c);
  }

  private collect(
    a: number,
    other: PackedSets,
    b: number,
    extra: PackedSets | undefined,
    c: number,
  ): number {
    const { first } = this;
    const wordsA = first.wordCount(a);
    const wordsB = other.wordCount(b);
    this.count = 0;
    this.target.store.watched?.tick(Math.min(wordsA, wordsB));
    if (wordsB <= wordsA * PROBE_COST && this.isMarked(a, Math.min(wordsA, wordsB))) {
      const { marks } = this;
      const { arena } = other;
      for (let slot = other.start(b), end = other.end(b); slot < end; slot += 2) {
        const word = arena[slot]!;
        const bits = arena[slot + 1]! & marks[word & (MARK_WORDS - 1)]!;
        if (bits !== 0) this.keep(word, bits & first.bitsOf(a, word), extra, c);
      }
    } else if (wordsA <= wordsB) {
      this.probe(first, a, other, b, extra, c);
    } else {
      this.probe(other, b, first, a, extra, c);
    }
    return this.count;
  }

  private probe(
    walked: PackedSets,
    a: number,
    probed: PackedSets,
    b: number,
    extra: PackedSets | undefined,
    c: number,
  ): void {
    const { arena } = walked;
    for (let slot = walked.start(a), end = walked.end(a); slot < end; slot += 2) {
      if (arena[slot + 1] === 0) continue;
      const bits = arena[slot + 1]! & probed.bitsOf(b, arena[slot]!);
      if (bits !== 0) this.keep(arena[slot]!, bits, extra, c);
    }
  }

  private keep(word: number, candidates: number, extra: PackedSets | undefined, c: number): void {
    let bits = extra ? candidates & extra.bitsOf(c, word) : candidates;
    for (; bits !== 0; bits &= bits - 1) {
      if (this.count === this.values.length)
        this.values = this.target.memory.grow(this.values, this.count + 1);
      this.values[this.count++] = lowestValue(word, bits);
    }
  }

  /** Marks a set once probing it has cost as much as marking will. */
  private isMarked(set: number, probes: number): boolean {
    if (set === this.markedSet) return true;
    this.probes = (set === this.latestSet ? this.probes : 0) + probes;
    this.latestSet = set;
    if (this.probes * 2 < this.first.wordCount(set) || this.probes < PROBE_COST) return false;
    if (this.marks === NO_MARKS) this.marks = new Int32Array(MARK_WORDS);
    const { first, marks, markedSet } = this;
    const { arena } = first;
    for (let slot = first.start(markedSet); slot < first.end(markedSet); slot += 2)
      marks[arena[slot]! & (MARK_WORDS - 1)] = 0;
    for (let slot = first.start(set); slot < first.end(set); slot += 2)
      marks[arena[slot]! & (MARK_WORDS - 1)]! |= arena[slot + 1]!;
    this.markedSet = set;
    return true;
  }
}
