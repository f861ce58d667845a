import { writeUtf8, ZERO } from "../bytes.js";

/** Words are written whole, so this many bytes past the text may be overwritten. */
const OVERRUN = 8;

/** The four digits of each number below 10,000, the first in the lowest byte. */
const DIGITS = new Int32Array(10_000);
const PAIRS = Array.from(
  { length: 100 },
  (_, n) => (ZERO + Math.floor(n / 10)) | ((ZERO + (n % 10)) << 8),
);
for (let high = 0; high < 100; high++)
  for (let low = 0; low < 100; low++) DIGITS[high * 100 + low] = PAIRS[high]! | (PAIRS[low]! << 16);

/** Text that is built several bytes at a time. Eight zero bytes follow whatever is appended. */
export class Chunk {
  view: DataView;
  length = 0;
  private array: Uint8Array;

  constructor(capacity: number) {
    this.array = new Uint8Array(capacity + OVERRUN);
    this.view = new DataView(this.array.buffer);
  }

  /** Makes room for `count` more bytes. */
  reserve(count: number): void {
    const needed = this.length + count + OVERRUN;
    if (needed <= this.array.length) return;
    const array = new Uint8Array(Math.max(needed, this.array.length * 4));
    array.set(this.bytes());
    this.array = array;
    this.view = new DataView(array.buffer);
  }

  bytes(): Uint8Array {
    return this.array.subarray(0, this.length);
  }

  /** Takes in what has been written to `view` up to `length`. */
  endAt(length: number): void {
    this.view.setFloat64((this.length = length), 0);
  }

  appendText(text: string): void {
    this.reserve(text.length * 3);
    const { array, length } = this;
    let count = 0;
    for (; count < text.length && text.charCodeAt(count) < 0x80; count++)
      array[length + count] = text.charCodeAt(count);
    this.endAt(length + (count < text.length ? writeUtf8(text, array.subarray(length)) : count));
  }
}

/**
 * Copies `length` bytes of a `Chunk`, and gives the offset past them. They travel eight at a time as
 * doubles. Only a NaN could change on the way, and that needs the byte 0xff, or 0x7f after one from
 * 0xf0 up, neither of which occurs in UTF-8.
 */
export function copyBytes(
  source: DataView,
  from: number,
  length: number,
  target: DataView,
  to: number,
): number {
  for (let i = 0; i < length; i += 8)
    target.setFloat64(to + i, source.getFloat64(from + i, true), true);
  return to + length;
}

/** Writes the bits of `stored` as an unsigned number, and gives the offset past it. */
export function writeUnsigned(view: DataView, start: number, stored: number): number {
  const value = stored >>> 0;
  if (value < 10_000) return writeLeading(view, start, stored);
  const high = (value / 10_000) >>> 0;
  let at: number;
  if (high < 10_000) {
    at = writeLeading(view, start, high);
  } else {
    const top = (high / 10_000) | 0;
    at = writeLeading(view, start, top) + 4;
    view.setInt32(at - 4, DIGITS[high - top * 10_000]!, true);
  }
  view.setInt32(at, DIGITS[(stored - Math.imul(high, 10_000)) | 0]!, true);
  return at + 4;
}

/** Writes a number below 10,000 without its leading zeros. */
function writeLeading(view: DataView, at: number, value: number): number {
  // Each term is 1 if the value is above that bound. Branches here would be mispredicted.
  const length = 1 + ((9 - value) >>> 31) + ((99 - value) >>> 31) + ((999 - value) >>> 31);
  view.setInt32(at, DIGITS[value]! >>> (32 - (length << 3)), true);
  return at + length;
}
