import { otherColumns } from "../datalog/columns.js";
import { Goals } from "./goals.js";
import type { Ordering } from "./ordering.js";
import type { More } from "./tuples.js";

/** Sorting fewer answers than this at a time would cost more than it saves. */
const LEAST_SURPLUS = 16;

/**
 * The answers of a query with a `limit`. It keeps only those that could still be among the first, so
 * once there are enough, one that comes after the last of them costs a comparison and no memory.
 */
export class LimitedGoals extends Goals {
  private ordering!: Ordering;
  private limit = 0;
  /** The answer that a new one has to beat, or -1 while there are too few. */
  private last = -1;

  /** Is called at the start of each call. */
  keepFirst(limit: number, ordering: Ordering): void {
    this.ordering = ordering;
    this.limit = limit;
    this.last = -1;
  }

  override add(goal: number, a = 0, b = 0, more?: More): void {
    const { answers, last, limit } = this;
    if (last >= 0) {
      // The newcomer is put past the end, only to be compared.
      answers.push(this.memory, goal, a, b, more);
      if (this.ordering.compare(answers, --answers.count, last) >= 0) return;
    }
    answers.put(goal, a, b, more);
    if (answers.count === (last < 0 ? limit : limit * 2 + LEAST_SURPLUS)) this.trim();
  }

  /** Whether no answer with this value in the first column of the order can be among the first. */
  outranks(value: number): boolean {
    return this.last >= 0 && this.ordering.compareAt(0, value, this.answers, this.last) > 0;
  }

  private trim(): void {
    const { answers, limit } = this;
    const { width } = answers;
    const order = this.ordering.sort(answers);
    const data = answers.data.slice(0, answers.count * width);
    const columns = otherColumns(width, []);
    answers.clear();
    for (let i = 0; i < limit; i++) answers.addFrom(data, order[i]! * width, columns);
    this.last = limit - 1;
  }
}
