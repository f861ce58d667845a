import { isUtf8 } from "node:buffer";
import { statSync } from "node:fs";
import { appendRow, type Place, refusal, wrongWidth } from "./cells.js";
import { lineChunks, lineChunksOf } from "./line-chunks.js";
import type { Table } from "./table.js";

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const ZERO = 48;
const MAX_ASCII = 127;
const BYTE_ORDER_MARK = Buffer.from("\uFEFF");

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
  private readonly isText: Uint8Array;
  private readonly hasPlainRows: boolean;

  constructor(
    readonly file: string,
    private readonly table: Table,
  ) {
    this.isText = Uint8Array.from(table.schema.columns, ({ type }) => Number(type === "string"));
    this.hasPlainRows = table.schema.columns.every(
      ({ type }) => type === "string" || type === "u32",
    );
  }

  read(chunk: Buffer): void {
    const { rows } = this.table;
    // Each value takes at least the byte that ends it.
    rows.reserve(chunk.length + rows.arity);
    let at = this.line === 1 && chunk.subarray(0, 3).equals(BYTE_ORDER_MARK) ? 3 : 0;
    for (; at < chunk.length; this.line++) {
      const next = this.hasPlainRows ? this.readPlainRow(chunk, at) : -1;
      at = next >= 0 ? next : this.readOtherRow(chunk, at);
    }
  }

  /** Returns the start of the next line, or -1 without adding a row. */
  private readPlainRow(bytes: Buffer, start: number): number {
    const { isText } = this;
    const { rows } = this.table;
    const { data, arity, length } = rows;
    let at = start;
    for (let column = 0; column < arity; column++) {
      const first = at;
      let byte = bytes[at]!;
      if (isText[column]) {
        while (byte > RETURN) byte = bytes[++at]!;
        const id = this.intern(bytes, first, at);
        if (id < 0) return -1;
        data[length + column] = id;
      } else {
        let value = 0;
        for (; (byte - ZERO) >>> 0 < 10; byte = bytes[++at]!)
          value = (value * 10 + byte - ZERO) | 0;
        if (at === first || (at - first > 9 && exceedsU32(bytes, first, at))) return -1;
        data[length + column] = value;
      }
      const isLast = column === arity - 1;
      if (isLast && byte === RETURN) byte = bytes[++at]!;
      if (byte !== (isLast ? LINE_FEED : TAB)) return -1;
      at++;
    }
    rows.length = length + arity;
    return at;
  }

  /** Gives -1 for bytes that are not UTF-8. */
  private intern(bytes: Buffer, start: number, end: number): number {
    const { symbols } = this.table.schema;
    const offset = symbols.reserve(end - start) - start;
    const { units } = symbols;
    let seenBits = 0;
    for (let at = start; at < end; at++) seenBits |= units[offset + at] = bytes[at]!;
    if (seenBits <= MAX_ASCII) return symbols.internStaged(end - start);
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
    const isTextRow = cells.length === rows.arity && !this.isText.includes(0);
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
