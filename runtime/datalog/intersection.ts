import { lowestValue, type PackedSets } from "./packed-sets.js";
import type { Rows } from "./rows.js";

/**
 * The values common to two or three sets. It walks the smallest, which bounds a cyclic join by
 * its worst possible result rather than by its largest hub.
 */
export class Intersection {
  values: Int32Array = new Int32Array(32);

  constructor(
    private readonly target: Rows,
    private readonly first: PackedSets,
    private readonly second: PackedSets,
    private readonly third?: PackedSets,
  ) {}

  /** Fills `values` from one set of each operand, and returns how many there are. */
  of(a: number, b: number, c = -1): number {
    const { first, second, third } = this;
    const wordsA = first.wordCount(a);
    const wordsB = second.wordCount(b);
    if (third && third.wordCount(c) < Math.min(wordsA, wordsB)) {
      return this.collect(third, c, first, a, second, b);
    }
    if (wordsA <= wordsB) return this.collect(first, a, second, b, third, c);
    return this.collect(second, b, first, a, third, c);
  }

  private collect(
    walked: PackedSets,
    walkedSet: number,
    probed: PackedSets,
    probedSet: number,
    extra: PackedSets | undefined,
    extraSet: number,
  ): number {
    const { arena } = walked;
    let count = 0;
    for (let slot = walked.start(walkedSet), end = walked.end(walkedSet); slot < end; slot += 2) {
      let bits = arena[slot + 1]!;
      if (bits === 0) continue;
      const word = arena[slot]!;
      bits &= probed.bitsOf(probedSet, word);
      if (bits === 0) continue;
      if (extra) bits &= extra.bitsOf(extraSet, word);
      if (count + 32 > this.values.length)
        this.values = this.target.memory.grow(this.values, count + 32);
      for (; bits !== 0; bits &= bits - 1) this.values[count++] = lowestValue(word, bits);
    }
    return count;
  }
}
