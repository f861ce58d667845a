import type { Codec } from "../datalog/codec.js";
import type { Meter } from "../datalog/meter.js";
import type { Tuples } from "./tuples.js";

/** A result column, and whether its greatest value comes first. */
export type SortKey = readonly [column: number, descending?: boolean];

/** The order of one query's answers. Ties go by the other columns, ascending. */
export class Ordering {
  private readonly keys: readonly SortKey[];

  constructor(
    private readonly codecs: readonly Codec[],
    order: readonly SortKey[],
    private readonly meter: Meter,
  ) {
    this.keys = [...order, ...codecs.map((_, column): SortKey => [column])];
  }

  /** The numbers of all answers, in order. */
  sort(answers: Tuples): number[] {
    return Array.from({ length: answers.count }, (_, answer) => answer).sort((a, b) =>
      this.compare(answers, a, b),
    );
  }

  compare(answers: Tuples, a: number, b: number): number {
    this.meter.watched?.tick();
    let result = 0;
    for (let i = 0; result === 0 && i < this.keys.length; i++)
      result = this.compareAt(i, answers.value(a, this.keys[i]![0] + 1), answers, b);
    return result;
  }

  /** Compares a stored value with what an answer has in the column of one key. */
  compareAt(position: number, value: number, answers: Tuples, answer: number): number {
    const key = this.keys[position]!;
    const other = answers.value(answer, key[0] + 1);
    return value === other ? 0 : this.codecs[key[0]]!.compare(value, other) * (key[1] ? -1 : 1);
  }
}
