// Splits delimited text into records, as RFC 4180 says and as people bend it.
import { LINE_FEED, lineBreaksIn, QUOTE, RETURN, SPACE, textOf, utf8Of } from "../bytes.js";
import type { Notation } from "../numbers.js";
import { refusal } from "./reading.js";
import type { TextWindow } from "./window.js";

export interface Dialect {
  readonly delimiter: string;
  /** Whether spaces before, and after, an unquoted cell are only there for looks. */
  readonly ltrim: boolean;
  readonly rtrim: boolean;
}

export interface CellRecord {
  readonly cells: readonly string[];
  /** Offsets in the window. The end is past the line break. */
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly nextLine: number;
  /** The places of the cells that are quoted. */
  readonly quoted: readonly number[];
  /** Whether a cell both begins and ends with a quote, yet is not quoted properly. */
  readonly hasStrayQuotes: boolean;
}

/** The first records of a file, in one dialect. */
export interface Sample {
  readonly dialect: Dialect;
  readonly records: readonly CellRecord[];
}

/** The text at hand. A `TextWindow` is one. */
export type Excerpt = Pick<TextWindow, "file" | "bytes" | "at" | "end" | "line" | "isLast">;

export const SAMPLE_BYTES = 1 << 16;
const SAMPLE_RECORDS = 50;

export function notationOf({ delimiter }: Dialect): Notation {
  return delimiter === ";" ? "point or comma" : "point";
}

export function isBlank(cell: string): boolean {
  return /^[ \t]*$/.test(cell);
}

/** The number of cells, less the empty ones that spreadsheets leave at the end. */
export function usedWidth(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => !isBlank(cell)) + 1;
}

export class RecordParser {
  private readonly delimiter: Uint8Array;

  constructor(private readonly dialect: Dialect) {
    this.delimiter = utf8Of(dialect.delimiter);
  }

  /** Consumes a record. */
  take(text: TextWindow): CellRecord {
    for (; ; text.refill()) {
      const record = this.parse(text, text.at, text.line);
      if (record === "unclosed") {
        throw refusal(
          text,
          'a quoted cell is not closed properly; within quotes, write a quote as ""',
        );
      }
      if (record === "cut short") continue;
      text.at = record.end;
      text.line = record.nextLine;
      return record;
    }
  }

  /** The first records, as far as they can be read in this dialect. */
  sample({ file, bytes, at, line, ...whole }: Excerpt): Sample {
    const end = Math.min(whole.end, at + SAMPLE_BYTES);
    const text = { file, bytes, at, line, end, isLast: whole.isLast && end === whole.end };
    const records: CellRecord[] = [];
    while (text.at < end && records.length < SAMPLE_RECORDS) {
      const record = this.parse(text, text.at, text.line);
      if (typeof record === "string") break;
      records.push(record);
      text.at = record.end;
      text.line = record.nextLine;
    }
    return { dialect: this.dialect, records };
  }

  private parse(text: Excerpt, start: number, line: number): CellRecord | "cut short" | "unclosed" {
    const { bytes, end, isLast } = text;
    const { delimiter, ltrim, rtrim } = this.dialect;
    const cells: string[] = [];
    const quoted: number[] = [];
    let hasStrayQuotes = false;
    let at = start;
    for (; ; at += this.delimiter.length) {
      let open = at;
      // Between tabs, a space before a quote is text: such cells are written that way.
      if (delimiter !== "\t" && delimiter !== " ")
        while (open < end && bytes[open] === SPACE) open++;
      const first = ltrim ? open : at;
      let close = -1;
      if (open < end && bytes[open] === QUOTE) {
        // After spaces that are not padding, a quote may as well be a part of the text.
        const limit = open === first ? end : lineEnd(bytes, open, end);
        close = closingQuote(bytes, open, limit);
        if (close < 0 && limit === end && !isLast) return "cut short";
        if (close < 0 && open === first) return "unclosed";
      }
      at = this.cellEnd(bytes, close < 0 ? first : close + 1, end);
      if (close >= 0 && isBlank(textOf(bytes, close + 1, at))) {
        cells.push(textOf(bytes, open + 1, close).replaceAll('""', '"'));
        quoted.push(cells.length - 1);
      } else {
        // People write 5" disk and "Hi" there without escaping anything. But a stray quote that
        // swallows a line break may swallow whole rows.
        if (close >= 0 && lineEnd(bytes, open, close) < close) return "unclosed";
        let last = at;
        if (rtrim) while (last > first && bytes[last - 1] === SPACE) last--;
        hasStrayQuotes ||= close >= 0 && bytes[last - 1] === QUOTE;
        cells.push(textOf(bytes, first, last));
      }
      if (at === end || bytes[at] === LINE_FEED || bytes[at] === RETURN) break;
    }
    if (!isLast && (at === end || (at + 1 === end && bytes[at] === RETURN))) return "cut short";
    const next = Math.min(at + (bytes[at] === RETURN && bytes[at + 1] === LINE_FEED ? 2 : 1), end);
    const nextLine = line + 1 + (quoted.length > 0 ? lineBreaksIn(bytes, start, at) : 0);
    return { cells, start, end: next, line, nextLine, quoted, hasStrayQuotes };
  }

  private cellEnd(bytes: Uint8Array, from: number, end: number): number {
    const { delimiter } = this;
    for (let at = from; at < end; at++) {
      if (bytes[at] === LINE_FEED || bytes[at] === RETURN) return at;
      if (bytes[at] !== delimiter[0] || at + delimiter.length > end) continue;
      if (delimiter.every((byte, i) => bytes[at + i] === byte)) return at;
    }
    return end;
  }
}

function closingQuote(bytes: Uint8Array, open: number, end: number): number {
  for (let at = open + 1; at < end; at++) {
    if (bytes[at] !== QUOTE) continue;
    if (at + 1 === end || bytes[at + 1] !== QUOTE) return at;
    at++;
  }
  return -1;
}

function lineEnd(bytes: Uint8Array, from: number, end: number): number {
  let at = from;
  while (at < end && bytes[at] !== LINE_FEED && bytes[at] !== RETURN) at++;
  return at;
}
