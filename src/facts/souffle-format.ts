import { isUtf8 } from "node:buffer";
import { statSync } from "node:fs";
import { appendRow, type Place, refusal, wrongWidth } from "./cells.js";
import { lineChunks, lineChunksOf } from "./line-chunks.js";
import { NumberScanner } from "./number-bytes.js";
import type { Table } from "./table.js";

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const ZERO = 48;
const MAX_ASCII = 127;
const BYTE_ORDER_MARK = Buffer.from("\uFEFF");

const STRING = 0;
const U32 = 1;
const I32 = 2;
const F64 = 3;
const KINDS = { string: STRING, u32: U32, i32: I32, f64: F64 } as const;

/** Appends the rows of a `.facts` file: tab-separated UTF-8, with no header and no quoting. */
export function readSouffleFacts(file: string, table: Table): void {
  const reader = new FactsReader(file, table);
  const { rows } = table;
  let expected: number | undefined;
  for (const chunk of lineChunks(file)) {
    const before = rows.length;
    reader.read(chunk);
    if (expected !== undefined) continue;
    // The first chunk tells how much room the file needs, which saves growing by copying.
    expected = Math.ceil(((rows.length - before) * statSync(file).size * 1.2) / chunk.length);
    rows.reserve(expected + chunk.length);
  }
}

/** The same, for a file that has been read and decoded already. */
export function readSouffleText(file: string, bytes: Buffer, table: Table): void {
  const reader = new FactsReader(file, table);
  for (const chunk of lineChunksOf(bytes)) reader.read(chunk);
}

/** Plain rows go from bytes to stored values with no string between. Others take a slower path. */
class FactsReader implements Place {
  line = 1;
  private readonly kinds: Uint8Array;
  private readonly numbers = new NumberScanner();

  constructor(
    readonly file: string,
    private readonly table: Table,
  ) {
    this.kinds = Uint8Array.from(table.schema.columns, ({ type }) => KINDS[type]);
  }

  read(chunk: Buffer): void {
    const { rows } = this.table;
    // Each value takes at least the byte that ends it.
    rows.reserve(chunk.length + rows.arity);
    let at = this.line === 1 && chunk.subarray(0, 3).equals(BYTE_ORDER_MARK) ? 3 : 0;
    for (; at < chunk.length; this.line++) {
      const next = this.readPlainRow(chunk, at);
      at = next >= 0 ? next : this.readOtherRow(chunk, at);
    }
  }

  /** Returns the start of the next line, or -1 without adding a row. */
  private readPlainRow(bytes: Buffer, start: number): number {
    const { kinds } = this;
    const { rows } = this.table;
    const { data, arity, length } = rows;
    let at = start;
    for (let column = 0; column < arity; column++) {
      const first = at;
      let byte = bytes[at]!;
      const kind = kinds[column];
      if (kind === STRING) {
        while (byte > RETURN) byte = bytes[++at]!;
        const id = this.intern(bytes, first, at);
        if (id < 0) return -1;
        data[length + column] = id;
      } else if (kind === U32) {
        let value = 0;
        for (; (byte - ZERO) >>> 0 < 10; byte = bytes[++at]!)
          value = (value * 10 + byte - ZERO) | 0;
        if (at === first || (at - first > 9 && exceedsU32(bytes, first, at))) return -1;
        data[length + column] = value;
      } else {
        at = this.readSigned(bytes, at, column);
        if (at < 0) return -1;
        byte = bytes[at]!;
      }
      const isLast = column === arity - 1;
      if (isLast && byte === RETURN) byte = bytes[++at]!;
      if (byte !== (isLast ? LINE_FEED : TAB)) return -1;
      at++;
    }
    rows.length = length + arity;
    return at;
  }

  /** Stores an `i32` or an `f64` in the row being read, and returns the offset past it, or -1. */
  private readSigned(bytes: Buffer, start: number, column: number): number {
    const { numbers } = this;
    const { rows, schema } = this.table;
    const isInteger = this.kinds[column] === I32;
    const end = isInteger ? numbers.i32(bytes, start) : numbers.f64(bytes, start);
    if (end < 0) return -1;
    const { value } = numbers;
    rows.data[rows.length + column] = isInteger ? value : schema.codecs[column]!.encode(value);
    return end;
  }

  /** Gives -1 for bytes that are not UTF-8. */
  private intern(bytes: Buffer, start: number, end: number): number {
    const { symbols } = this.table.schema;
    const length = end - start;
    const offset = symbols.reserve(length);
    const { words } = symbols;
    let seenBits = 0;
    for (let i = 0; i <= length >> 2; i++) words[offset + i] = 0;
    for (let i = 0; i < length; i++) {
      seenBits |= bytes[start + i]!;
      words[offset + (i >> 2)]! |= bytes[start + i]! << (i << 3);
    }
    if (seenBits <= MAX_ASCII) return symbols.internStaged(length);
    const text = bytes.toString("utf8", start, end);
    return text.includes("\uFFFD") ? -1 : symbols.intern(text);
  }

  private readOtherRow(bytes: Buffer, start: number): number {
    const { schema, rows } = this.table;
    const end = bytes.indexOf(LINE_FEED, start);
    const line = bytes.subarray(start, bytes[end - 1] === RETURN && end > start ? end - 1 : end);
    if (!isUtf8(line)) throw refusal(this, "this is not UTF-8 text; save the file as UTF-8");
    const text = line.toString();
    const cells = text.split("\t");
    const isTextRow = cells.length === rows.arity && this.kinds.every((kind) => kind === STRING);
    if (text.trim() === "" && !isTextRow) return end + 1;
    if (cells.length !== rows.arity)
      throw wrongWidth(this, schema, cells.length, "tab-separated column");
    appendRow(this.table, cells, this);
    return end + 1;
  }
}

const MAX_U32_DIGITS = Buffer.from("4294967295");

function exceedsU32(bytes: Buffer, start: number, end: number): boolean {
  if (end - start > MAX_U32_DIGITS.length) return true;
  for (let i = 0; i < MAX_U32_DIGITS.length; i++) {
    if (bytes[start + i] !== MAX_U32_DIGITS[i]) return bytes[start + i]! > MAX_U32_DIGITS[i]!;
  }
  return false;
}
