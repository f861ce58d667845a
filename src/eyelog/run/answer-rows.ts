// Answers as rows of numbers, which sort and print many times faster than lines of text do.
import type { NumberedAnswers } from "#runtime/eyelog/answers.js";

const FIRST_ROWS = 1024;

export class AnswerRows {
  count = 0;
  values: Int32Array;
  readonly width: number;

  /** Runs the search to its end. Unless it `keepsDuplicates`, each answer is kept once. */
  constructor(answers: NumberedAnswers, keepsDuplicates: boolean) {
    const width = (this.width = answers.width);
    this.values = new Int32Array(FIRST_ROWS * width);
    const tidy = (): void => {
      if (!keepsDuplicates) this.dropDuplicates(answers.valueCount);
      answers.checkCount(this.count);
    };
    while (answers.advance(this.values, this.count * width)) {
      if (++this.count * width < this.values.length) continue;
      tidy();
      // The count is checked when the array is full, so that must happen soon after the limit.
      const rows = Math.min(this.count * 4, Math.ceil(answers.maxCount * 1.125));
      const grown = new Int32Array(Math.max(rows, FIRST_ROWS) * width);
      grown.set(this.values.subarray(0, this.count * width));
      this.values = grown;
    }
    tidy();
  }

  /** A radix sort. For each column, `ranks` gives each value's place among the values. */
  sort(ranks: readonly Int32Array[]): void {
    const { width } = this;
    const length = this.count * width;
    let spare: Int32Array = new Int32Array(length);
    for (let column = width - 1; column >= 0; column--) {
      const { values } = this;
      const rank = ranks[column]!;
      const starts = new Int32Array(rank.length + 1);
      for (let at = column; at < length; at += width) starts[rank[values[at]!]! + 1]! += width;
      if (starts.includes(length)) continue;
      for (let at = 1; at < starts.length; at++) starts[at]! += starts[at - 1]!;
      for (let from = 0; from < length; from += width) {
        const to = (starts[rank[values[from + column]!]!]! += width) - width;
        for (let at = 0; at < width; at++) spare[to + at] = values[from + at]!;
      }
      [this.values, spare] = [spare, values];
    }
  }

  private dropDuplicates(valueCount: number): void {
    const { width } = this;
    const asNumbered = new Int32Array(valueCount).map((_, value) => value);
    this.sort(Array.from({ length: width }, () => asNumbered));
    const { values } = this;
    let kept = Math.min(this.count, 1) * width;
    for (let from = width; from < this.count * width; from += width) {
      let same = 0;
      while (same < width && values[from + same] === values[kept - width + same]) same++;
      if (same < width) for (let at = 0; at < width; at++) values[kept++] = values[from + at]!;
    }
    this.count = kept / width;
  }
}
