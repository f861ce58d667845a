import type { RowFormat } from "./formats.js";
import { sortedRowNumbers } from "./sort.js";
import type { Table } from "../table.js";

const CHUNK_BYTES = 1 << 16;
const MAX_DIGITS = 10;
const ZERO = 48;

/** The table's rows, sorted, as chunks of UTF-8. A chunk is overwritten by the next. */
export function* encodeRows(table: Table, format: RowFormat): Generator<Buffer, void> {
  const order = sortedRowNumbers(table);
  const encoder = new RowEncoder(table, format);
  for (let next = 0; next < order.length;) {
    next = encoder.fill(order, next);
    yield encoder.take();
  }
}

class RowEncoder {
  private buffer = Buffer.allocUnsafe(CHUNK_BYTES * 2);
  private used = 0;
  private readonly punctuation: readonly Uint8Array[];

  constructor(
    private readonly table: Table,
    private readonly format: RowFormat,
  ) {
    this.punctuation = format.punctuation.map((text) => Buffer.from(text));
  }

  /** Encodes rows from position `start` of `order` until a chunk is full, and returns the next. */
  fill(order: Int32Array, start: number): number {
    const { data, arity } = this.table.rows;
    const { columns, codecs } = this.table.schema;
    let next = start;
    for (; next < order.length && this.used < CHUNK_BYTES; next++) {
      const offset = order[next]! * arity;
      for (let column = 0; column < arity; column++) {
        const stored = data[offset + column]!;
        this.bytes(this.punctuation[column]!);
        if (columns[column]!.type === "u32") this.number(stored >>> 0);
        else this.text(this.spell(codecs[column]!.decode(stored), offset));
      }
      this.bytes(this.punctuation[arity]!);
    }
    return next;
  }

  take(): Buffer {
    const chunk = this.buffer.subarray(0, this.used);
    this.used = 0;
    return chunk;
  }

  private spell(value: string | number, offset: number): string {
    const { quote, quotesInfinity } = this.format;
    if (typeof value === "string") return quote(value, offset);
    const text = String(value);
    return quotesInfinity && !Number.isFinite(value) ? quote(text, offset) : text;
  }

  private reserve(bytes: number): void {
    const needed = this.used + bytes;
    if (needed > this.buffer.length) this.buffer = Buffer.concat([this.buffer], needed * 2);
  }

  private bytes(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    for (let i = 0; i < bytes.length; i++) this.buffer[this.used++] = bytes[i]!;
  }

  private text(text: string): void {
    this.reserve(text.length * 3);
    this.used += this.buffer.write(text, this.used);
  }

  private number(value: number): void {
    this.reserve(MAX_DIGITS);
    let digits = 1;
    for (let limit = 10; limit <= value; limit *= 10) digits++;
    this.used += digits;
    for (let at = this.used - 1, rest = value; digits > 0; digits--, at--) {
      const quotient = (rest / 10) >>> 0;
      this.buffer[at] = ZERO + rest - quotient * 10;
      rest = quotient;
    }
  }
}
