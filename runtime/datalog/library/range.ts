/** The integers from `from` up to `to`. Like a `Set`, it lists its values and says whether it has one. */
export class Range<Integer extends number | bigint> {
  constructor(
    private readonly from: Integer,
    private readonly to: Integer,
  ) {}

  has(value: Integer): boolean {
    return value >= this.from && value < this.to;
  }

  *[Symbol.iterator](): Iterator<Integer> {
    for (let value = this.from; value < this.to; value++) yield value;
  }
}
