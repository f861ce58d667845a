import { nearestDouble, UNITS_IN_ONE, unitsOf } from "./fractions.js";

/** Any number of terms below this add up without overflow. */
const HUGE = 2 ** 960;

/**
 * Adds doubles with no rounding until the end, so the total does not depend on their order. This is
 * Shewchuk's method: the sum is kept as partial sums whose digits do not overlap.
 */
export class ExactSum {
  private readonly partials: number[] = [];
  private count = 0;
  /** The sum of the huge terms, in the units of `fractions.ts`. Partial sums of them could overflow. */
  private huge: bigint | undefined = undefined;
  /** The sum of the infinite terms, which have no digits to keep. */
  private infinite = 0;

  clear(): void {
    this.count = 0;
    this.huge = undefined;
    this.infinite = 0;
  }

  add(term: number): void {
    if (Math.abs(term) >= HUGE) return this.addHuge(term);
    const { partials } = this;
    let carry = term;
    let kept = 0;
    for (let i = 0; i < this.count; i++) {
      const partial = partials[i]!;
      const sum = carry + partial;
      const lost =
        Math.abs(carry) < Math.abs(partial) ? carry - (sum - partial) : partial - (sum - carry);
      if (lost !== 0) partials[kept++] = lost;
      carry = sum;
    }
    partials[kept++] = carry;
    this.count = kept;
  }

  /** The double nearest to the sum divided by `divisor`. It is rounded once, after the division. */
  over(divisor: number): number {
    const { partials, count } = this;
    if (this.infinite !== 0) return this.infinite;
    // One operation on exact doubles is rounded correctly by itself.
    if (this.huge === undefined) {
      if (count <= 1) return count === 0 ? 0 : partials[0]! / divisor;
      if (count === 2 && divisor === 1) return partials[0]! + partials[1]!;
    }
    let units = this.huge ?? 0n;
    for (let i = 0; i < count; i++) units += unitsOf(partials[i]!);
    return nearestDouble(units, BigInt(divisor) * UNITS_IN_ONE);
  }

  private addHuge(term: number): void {
    if (Number.isFinite(term)) this.huge = (this.huge ?? 0n) + unitsOf(term);
    else this.infinite += term;
  }
}
