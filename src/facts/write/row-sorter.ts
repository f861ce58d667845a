import type { Memory } from "#runtime/datalog/memory.js";

/** Up to this many rows are sorted by insertion. */
const FEW_ROWS = 16;
/** Up to this many values are moved through a copy, which stays in cache. More are swapped in place. */
const SCRATCH_LENGTH = 1 << 17;
/** Flipping this bit of two unsigned numbers lets them be compared as signed ones, which is faster. */
export const SIGN_BIT = 1 << 31;
const DIGIT_BITS = 11;
const MAX_BITMAP_SPAN = 1 << 22;
/** Reading a bitmap takes a step for each 1,024 values that it spans, so this many for each row. */
const BITMAP_SPAN_PER_ROW = 4096;
const DENSE_SPAN_PER_ROW = 16;

/**
 * Sorts rows of 32-bit integers, taken as unsigned, where they lie, by radix: it splits them by the highest bits in
 * which they differ, and then sorts each part.
 */
export class RowSorter {
  private readonly scratch = new Int32Array(SCRATCH_LENGTH);
  /** One bit for each value, and in `summary` one for each word of that. Both rest at zero. */
  private readonly bitmap = new Int32Array(MAX_BITMAP_SPAN >> 5);
  private readonly summary = new Int32Array(MAX_BITMAP_SPAN >> 10);
  /** For each depth of the recursion, where its parts end. */
  private readonly partEnds: Int32Array[] = [];
  private readonly cursors = new Int32Array(1 << DIGIT_BITS);
  /** What `measureSpan` found. */
  private least = 0;
  private isAscending = false;

  /** Only the first `keyWidth` columns count. If that is all of them, rows must be distinct. */
  constructor(
    private readonly memory: Memory,
    private readonly width: number,
    private readonly keyWidth = width,
  ) {}

  /** The rows in `data` from offset `from` up to `to` are equal before `column`. */
  sort(data: Int32Array, from: number, to: number, column = 0, depth = 0): void {
    const { width } = this;
    if (column === this.keyWidth) return;
    if (to - from <= FEW_ROWS * width) return this.insert(data, from, to, column);
    const span = this.measureSpan(data, from + column, to) >>> 0;
    const { least } = this;
    const count = ((to - from) / width) | 0;
    if (this.isAscending) return;
    if (span === 0) return this.sort(data, from, to, column + 1, depth);
    if (column === width - 1 && span < MAX_BITMAP_SPAN && span < count * BITMAP_SPAN_PER_ROW) {
      if (span < count * DENSE_SPAN_PER_ROW) this.markDense(data, from + column, to, least, span);
      else this.markSparse(data, from + column, to, least);
      return this.readMarks(data, from + column, least, span);
    }

    if (column === width - 2 && this.keyWidth === width) {
      const lastBits = 32 - Math.clz32(this.measureSpan(data, from + column + 1, to));
      if (lastBits <= Math.clz32(span))
        return this.sortAsOne(data, from, to, least, lastBits, depth);
    }

    // There are about as many parts as rows, and at most as many as a digit can tell apart.
    const bits = Math.min(32 - Math.clz32(count), DIGIT_BITS);
    const shift = Math.max(32 - Math.clz32(span) - bits, 0);
    const parts = (span >>> shift) + 1;
    const ends = (this.partEnds[depth] ??= this.memory.allocate(1 << DIGIT_BITS));
    this.measureParts(data, from, to, column, least, shift, ends, parts);
    if (to - from <= SCRATCH_LENGTH) this.splitByCopy(data, from, to, column, least, shift);
    else this.splitInPlace(data, column, least, shift, ends, parts);

    // Neighbouring small parts take one pass of insertion together.
    let unsorted = from;
    for (let part = 0, start = from; part < parts; start = ends[part++]!) {
      if (ends[part]! - start <= FEW_ROWS * width) continue;
      this.insert(data, unsorted, start, column);
      this.sort(data, start, ends[part]!, shift === 0 ? column + 1 : column, depth + 1);
      unsorted = ends[part]!;
    }
    this.insert(data, unsorted, to, column);
  }

  /** Sorts by the last two columns, whose spans fit in one integer together. The second was measured last. */
  private sortAsOne(
    data: Int32Array,
    from: number,
    to: number,
    leastFirst: number,
    lastBits: number,
    depth: number,
  ): void {
    const { width, least: leastLast } = this;
    const mask = ~(-1 << lastBits);
    for (let at = from + width - 1; at < to; at += width)
      data[at] = ((data[at - 1]! - leastFirst) << lastBits) | (data[at]! - leastLast);
    this.sort(data, from, to, width - 1, depth);
    for (let at = from + width - 1; at < to; at += width) {
      data[at - 1] = (data[at]! >>> lastBits) + leastFirst;
      data[at] = (data[at]! & mask) + leastLast;
    }
  }

  /** Gives the distance from the least value of a column to its greatest. */
  private measureSpan(data: Int32Array, from: number, to: number): number {
    const { width } = this;
    let least = data[from]! ^ SIGN_BIT;
    let most = least;
    let at = from + width;
    for (; at < to && (data[at]! ^ SIGN_BIT) > most; at += width) most = data[at]! ^ SIGN_BIT;
    this.isAscending = at >= to;
    for (; at < to; at += width) {
      const value = data[at]! ^ SIGN_BIT;
      if (value < least) least = value;
      if (value > most) most = value;
    }
    this.least = least ^ SIGN_BIT;
    return (most - least) | 0;
  }

  /** Puts where each part will start in `cursors`, and where it will end in `ends`. */
  private measureParts(
    data: Int32Array,
    from: number,
    to: number,
    column: number,
    least: number,
    shift: number,
    ends: Int32Array,
    parts: number,
  ): void {
    const { width, cursors } = this;
    ends.fill(0, 0, parts);
    for (let at = from + column; at < to; at += width)
      ends[(data[at]! - least) >>> shift]! += width;
    for (let part = 0, end = from; part < parts; part++) {
      cursors[part] = end;
      ends[part] = end += ends[part]!;
    }
  }

  private splitByCopy(
    data: Int32Array,
    from: number,
    to: number,
    column: number,
    least: number,
    shift: number,
  ): void {
    const { width, cursors, scratch } = this;
    scratch.set(data.subarray(from, to));
    for (let at = 0, end = to - from; at < end; at += width) {
      const part = (scratch[at + column]! - least) >>> shift;
      const place = cursors[part]!;
      cursors[part] = place + width;
      for (let i = column; i < width; i++) data[place + i] = scratch[at + i]!;
    }
  }

  /**
   * Swaps each row into its part. The row that it displaces waits for the next sweep, so that the
   * processor can fetch many rows at once instead of following a chain of them.
   */
  private splitInPlace(
    data: Int32Array,
    column: number,
    least: number,
    shift: number,
    ends: Int32Array,
    parts: number,
  ): void {
    for (let isDone = false; !isDone;) {
      isDone = true;
      for (let part = 0; part < parts; part++) {
        if (this.cursors[part] === ends[part]) continue;
        this.sweep(data, this.cursors[part]!, ends[part]!, column, least, shift);
        isDone = false;
      }
    }
  }

  private sweep(
    data: Int32Array,
    from: number,
    to: number,
    column: number,
    least: number,
    shift: number,
  ): void {
    const { width, cursors } = this;
    for (let at = from; at < to; at += width) {
      const part = (data[at + column]! - least) >>> shift;
      const place = cursors[part]!;
      cursors[part] = place + width;
      for (let i = column; i < width; i++) {
        const value = data[at + i]!;
        data[at + i] = data[place + i]!;
        data[place + i] = value;
      }
    }
  }

  /** Values that are distinct and close together are marked in a bitmap, and read back in order. */
  private markSparse(data: Int32Array, from: number, to: number, least: number): void {
    const { width, bitmap, summary } = this;
    for (let at = from; at < to; at += width) {
      const value = (data[at]! - least) | 0;
      bitmap[value >> 5]! |= 1 << value;
      summary[value >> 10]! |= 1 << (value >> 5);
    }
  }

  /** The same where few words will stay empty, so that all may as well be read. */
  private markDense(data: Int32Array, from: number, to: number, least: number, span: number): void {
    const { width, bitmap, summary } = this;
    for (let block = 0; block <= span >> 10; block++) summary[block] = -1;
    for (let at = from; at < to; at += width) {
      const value = (data[at]! - least) | 0;
      bitmap[value >> 5]! |= 1 << value;
    }
  }

  private readMarks(data: Int32Array, from: number, least: number, span: number): void {
    const { width, bitmap, summary } = this;
    let at = from;
    for (let block = 0; block <= span >> 10; block++) {
      for (let words = summary[block]!; words !== 0; words &= words - 1) {
        const word = (block << 5) | (31 - Math.clz32(words & -words));
        const base = (least + (word << 5) + 31) | 0;
        for (let bits = bitmap[word]!; bits !== 0; bits &= bits - 1, at += width)
          data[at] = base - Math.clz32(bits & -bits);
        bitmap[word] = 0;
      }
      summary[block] = 0;
    }
  }

  private insert(data: Int32Array, from: number, to: number, column: number): void {
    const { width, keyWidth } = this;
    if (column === width - 1) return insertValues(data, from + column, to, width);
    for (let next = from + width; next < to; next += width) {
      for (let at = next; at > from; at -= width) {
        let i = column;
        while (i < keyWidth - 1 && data[at + i] === data[at - width + i]) i++;
        if ((data[at + i]! ^ SIGN_BIT) >= (data[at - width + i]! ^ SIGN_BIT)) break;
        for (; i < width; i++) {
          const value = data[at + i]!;
          data[at + i] = data[at - width + i]!;
          data[at - width + i] = value;
        }
      }
    }
  }
}

function insertValues(data: Int32Array, from: number, to: number, step: number): void {
  for (let next = from + step; next < to; next += step) {
    const value = data[next]!;
    let at = next;
    for (; at > from && (data[at - step]! ^ SIGN_BIT) > (value ^ SIGN_BIT); at -= step)
      data[at] = data[at - step]!;
    data[at] = value;
  }
}
