import { utf8Of, ZERO } from "../bytes.js";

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

/** Text that is built four bytes at a time. */
export class Chunk {
  view: DataView;
  length = 0;

  constructor(capacity: number) {
    this.view = new DataView(new ArrayBuffer(capacity + OVERRUN));
  }

  /** Makes room for `count` more bytes. */
  reserve(count: number): void {
    if (this.length + count + OVERRUN <= this.view.byteLength) return;
    const bytes = new Uint8Array(Math.max(this.length + count + OVERRUN, this.view.byteLength * 2));
    bytes.set(this.bytes());
    this.view = new DataView(bytes.buffer);
  }

  bytes(): Uint8Array {
    return new Uint8Array(this.view.buffer, 0, this.length);
  }

  appendText(text: string): void {
    this.reserve(text.length * 3);
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      if (unit >= 0x80) return this.appendBytes(utf8Of(text.slice(i)));
      this.view.setUint8(this.length++, unit);
    }
  }

  private appendBytes(bytes: Uint8Array): void {
    new Uint8Array(this.view.buffer).set(bytes, this.length);
    this.length += bytes.length;
  }
}

/** Copies `length` bytes, and gives the offset past them. */
export function copyBytes(
  source: DataView,
  from: number,
  length: number,
  target: DataView,
  to: number,
): number {
  for (let i = 0; i < length; i += 8) {
    target.setInt32(to + i, source.getInt32(from + i, true), true);
    target.setInt32(to + i + 4, source.getInt32(from + i + 4, true), true);
  }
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
