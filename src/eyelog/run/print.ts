import type { NumberedAnswers } from "#runtime/eyelog/answers.js";
import { compareText } from "#runtime/text.js";
import type { AnswerRows } from "./answer-rows.js";

const CHUNK_BYTES = 1 << 16;
/** Shorter text is copied faster by a loop than by a call. */
const LOOPED_BYTES = 48;
const SEPARATOR = ", ";
const SURROGATE = /[\ud800-\udfff]/;

/** One line for each row, in chunks. A chunk is overwritten by the next. */
export function* printAnswers(
  answers: NumberedAnswers,
  rows: AnswerRows,
  isSorted: boolean,
): Generator<Uint8Array> {
  const { opening, closing, width, valueCount } = answers;
  const texts = Array.from({ length: valueCount }, (_, value) => answers.textOf(value));
  if (isSorted) {
    // Of `f` and `f(x)`, the character after the term decides which line comes first.
    const inner = ranksOf(texts, SEPARATOR);
    const ranks = Array.from({ length: width }, (_, column) =>
      column < width - 1 ? inner : ranksOf(texts, closing),
    );
    rows.sort(ranks);
  }
  const writer = new Writer([...texts, opening, SEPARATOR, `${closing}.\n`]);
  for (let row = 0; row < rows.count;) {
    row = writer.fill(rows, row, valueCount);
    yield writer.take();
  }
}

function ranksOf(texts: readonly string[], suffix: string): Int32Array {
  const keys = texts.map((text) => text + suffix);
  // The engine's own order is much faster, and is that of the bytes within the basic plane.
  const compare = keys.some((key) => SURROGATE.test(key))
    ? (a: number, b: number) => compareText(keys[a]!, keys[b]!)
    : (a: number, b: number) => (keys[a]! < keys[b]! ? -1 : 1);
  const ranks = new Int32Array(keys.length);
  [...keys.keys()].sort(compare).forEach((value, rank) => (ranks[value] = rank));
  return ranks;
}

/** Joins numbered pieces of text, each of which is encoded once. */
class Writer {
  private readonly starts: Float64Array;
  private readonly encoded: Buffer;
  private chunk = Buffer.allocUnsafe(CHUNK_BYTES * 2);
  private length = 0;

  constructor(pieces: readonly string[]) {
    const starts = (this.starts = new Float64Array(pieces.length + 1));
    pieces.forEach((piece, at) => (starts[at + 1] = starts[at]! + Buffer.byteLength(piece)));
    this.encoded = Buffer.allocUnsafe(starts[pieces.length]!);
    pieces.forEach((piece, at) => this.encoded.write(piece, starts[at]!));
  }

  /** Writes a chunk's worth of rows, and gives the next row. The punctuation starts at `opening`. */
  fill({ values, width, count }: AnswerRows, row: number, opening: number): number {
    for (; row < count && this.length < CHUNK_BYTES; row++) {
      for (let column = 0; column < width; column++) {
        this.put(column === 0 ? opening : opening + 1);
        this.put(values[row * width + column]!);
      }
      this.put(opening + 2);
    }
    return row;
  }

  take(): Uint8Array {
    const taken = this.chunk.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  private put(piece: number): void {
    const [start, end] = [this.starts[piece]!, this.starts[piece + 1]!];
    const needed = this.length + end - start;
    if (needed > this.chunk.length) this.chunk = Buffer.concat([this.chunk], needed + CHUNK_BYTES);
    const { chunk, encoded } = this;
    if (end - start > LOOPED_BYTES) encoded.copy(chunk, this.length, start, end);
    else for (let from = start, to = this.length; from < end;) chunk[to++] = encoded[from++]!;
    this.length = needed;
  }
}
