/**
 * Adds doubles with no rounding until the end, so the total does not depend on their order. This is
 * Shewchuk's method: the sum is kept as partial sums whose digits do not overlap.
 */
export class ExactSum {
  private readonly partials: number[] = [];
  private count = 0;
  /** The sum of infinite terms and overflows, which have no digits to keep. */
  private infinite = 0;

  clear(): void {
    this.count = 0;
    this.infinite = 0;
  }

  add(term: number): void {
    const { partials } = this;
    let carry = term;
    let kept = 0;
    for (let i = 0; i < this.count && Number.isFinite(carry); i++) {
      const partial = partials[i]!;
      const sum = carry + partial;
      const lost =
        Math.abs(carry) < Math.abs(partial) ? carry - (sum - partial) : partial - (sum - carry);
      if (lost !== 0) partials[kept++] = lost;
      carry = sum;
    }
    if (Number.isFinite(carry)) partials[kept++] = carry;
    else [this.infinite, kept] = [this.infinite + carry, 0];
    this.count = kept;
  }

  total(): number {
    if (this.infinite !== 0) return this.infinite;
    const { partials } = this;
    let total = 0;
    for (let i = this.count - 1; i >= 0; i--) {
      const sum = total + partials[i]!;
      const lost = partials[i]! - (sum - total);
      total = sum;
      if (lost === 0) continue;
      // If the rounding was a tie, the digits below decide it.
      const pullsSameWay = i > 0 && lost < 0 === partials[i - 1]! < 0;
      return pullsSameWay && total + lost * 2 - total === lost * 2 ? total + lost * 2 : total;
    }
    return total;
  }
}
