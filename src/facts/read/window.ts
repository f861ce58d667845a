import type { Memory } from "#runtime/datalog/memory.js";
import { OutOfMemoryError } from "#runtime/errors.js";
import { LINE_FEED, lineBreaksIn, RETURN, textOf } from "../bytes.js";
import { type Place, refusal } from "./reading.js";

export const MAX_ROW_BYTES = 2 ** 28;

/** Zeros follow the text. They stop any scanning loop, so that none has to test for the end. */
const PADDING = 8;
const BYTES_PER_MEMORY_CHECK = 1 << 22;

/** What a source of chunks throws in place of bytes that are not text. */
export class BadEncoding extends Error {}

/**
 * The part of a file that is in memory, as UTF-8. A reader consumes it by moving `at` and `line`.
 * Where a row runs past `end`, the reader calls `refill` and tries that row again.
 */
export class TextWindow implements Place {
  bytes: Uint8Array = new Uint8Array(PADDING);
  view: DataView = new DataView(this.bytes.buffer);
  at = 0;
  end = 0;
  line = 1;
  /** Whether `end` is the end of the file. */
  isLast = false;
  /** How many bytes of the file came before `bytes`. */
  passed = 0;
  /** Is called before each refill. */
  onRefill?: () => void = undefined;
  private pending: Uint8Array = new Uint8Array(0);
  private checkedAt = 0;

  /** A chunk may be overwritten by the next. */
  constructor(
    readonly file: string,
    private readonly chunks: Iterator<Uint8Array>,
    private readonly memory: Memory,
  ) {}

  hasMore(): boolean {
    while (this.at === this.end) if (!this.refill()) return false;
    return true;
  }

  /** Drops what was consumed and reads on, which changes every offset. It says no once `isLast`. */
  refill(): boolean {
    if (this.isLast) return false;
    this.onRefill?.();
    const kept = this.end - this.at;
    if (kept > MAX_ROW_BYTES)
      throw refusal(this, `the row that starts here is longer than ${MAX_ROW_BYTES >> 20} MiB`);
    this.bytes.copyWithin(0, this.at, this.end);
    this.passed += this.at;
    this.at = 0;
    this.end = kept;
    // A long row is scanned again after each refill, so its window doubles to keep that linear.
    const wanted = Math.min(kept * 2 + 1, MAX_ROW_BYTES + 1);
    while (this.end < wanted && !this.isLast) this.append(wanted);
    this.bytes.fill(0, this.end, this.end + PADDING);
    return true;
  }

  /** The text ahead, or as much of it as `length` bytes hold. */
  peek(length: number): string {
    return textOf(this.bytes, this.at, Math.min(this.at + length, this.end));
  }

  /** Whether the window reaches the end of the current line. */
  holdsLine(): boolean {
    const { bytes, end } = this;
    let { at } = this;
    while (at < end && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
    return at + 1 < end || this.isLast;
  }

  /** Consumes a line, and gives it without its end. `endsAtReturn` says if a lone return is one. */
  takeLine(endsAtReturn: boolean): string {
    let stop = this.lineEnd(endsAtReturn);
    while (stop + 1 >= this.end && this.bytes[stop] !== LINE_FEED && this.refill())
      stop = this.lineEnd(endsAtReturn);
    const { bytes, at, end } = this;
    const isPair = bytes[stop] === RETURN && bytes[stop + 1] === LINE_FEED;
    this.at = Math.min(stop + (isPair ? 2 : 1), end);
    this.line++;
    return textOf(bytes, at, stop > at && bytes[stop - 1] === RETURN ? stop - 1 : stop);
  }

  private lineEnd(endsAtReturn: boolean): number {
    const { bytes, end } = this;
    let { at } = this;
    while (at < end && bytes[at] !== LINE_FEED && !(endsAtReturn && bytes[at] === RETURN)) at++;
    return at;
  }

  private append(wanted: number): void {
    if (this.pending.length === 0) this.pending = this.nextChunk();
    const part = this.pending.subarray(0, MAX_ROW_BYTES + 1 - this.end);
    this.pending = this.pending.subarray(part.length);
    if (this.end + part.length + PADDING > this.bytes.length) {
      const words = this.memory.allocate(((wanted + part.length * 2) >> 2) + PADDING);
      // A small array shares its buffer with others, so the views keep to its part.
      const bytes = new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
      bytes.set(this.bytes.subarray(0, this.end));
      this.bytes = bytes;
      this.view = new DataView(words.buffer, words.byteOffset, words.byteLength);
    }
    this.bytes.set(part, this.end);
    this.end += part.length;
    this.checkMemory();
  }

  private nextChunk(): Uint8Array {
    try {
      const next = this.chunks.next();
      if (!next.done) return next.value;
    } catch (error) {
      if (!(error instanceof BadEncoding)) throw error;
      const line = this.line + lineBreaksIn(this.bytes, this.at, this.end);
      throw refusal({ file: this.file, line }, error.message);
    }
    this.isLast = true;
    return this.pending;
  }

  /** An array takes memory only as it is filled, so arrays that each fitted can outgrow a limit. */
  private checkMemory(): void {
    const { store, owner } = this.memory;
    if (this.passed + this.end < this.checkedAt + BYTES_PER_MEMORY_CHECK) return;
    this.checkedAt = this.passed + this.end;
    if (store.mayAllocate?.(BYTES_PER_MEMORY_CHECK) === false) throw new OutOfMemoryError(owner);
  }
}
