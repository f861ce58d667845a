import { Aggregation, type Operator } from "./aggregation.js";
import type { ColumnType } from "./codec.js";
import { nearestDouble } from "./fractions.js";
import type { Memory } from "./memory.js";

/** An aggregate over `i64` or `u64`. A sum is exact until it is stored, which wraps it. */
class LongAggregation extends Aggregation<bigint> {
  private running = 0n;

  add(value: bigint): void {
    const isFirst = this.count++ === 0;
    if (this.operator !== "min" && this.operator !== "max") this.running += value;
    else if (isFirst || value < this.running === (this.operator === "min")) this.running = value;
  }

  protected restart(): void {
    this.running = 0n;
  }

  protected finish(): number {
    const { floats, codecs } = this.memory.store;
    return this.operator === "mean"
      ? floats.intern(nearestDouble(this.running, BigInt(this.count)))
      : codecs[this.type]!.encode(this.running);
  }
}

/** The aggregation that `name` stands for during this run. */
export function longAggregation(
  { memory }: { readonly memory: Memory },
  name: string,
  operator: Operator,
  type: ColumnType,
  groupWidth: number,
  matchWidth = 0,
): LongAggregation {
  const { notes } = memory.store;
  if (!notes.has(name))
    notes.set(name, new LongAggregation(memory, operator, type, groupWidth, matchWidth));
  return notes.get(name) as LongAggregation;
}
