// Splits delimited text into records.
import { CsvError, parse } from "csv-parse/sync";
import { refusal } from "../cells.js";
import type { Notation } from "../numbers.js";
import { Cursor, type FactText } from "./text.js";

export interface Dialect {
  readonly delimiter: string;
  /** Whether spaces before, and after, an unquoted cell are only there for looks. */
  readonly ltrim: boolean;
  readonly rtrim: boolean;
}

/** The first records of a file, in one dialect. */
export interface Sample {
  readonly dialect: Dialect;
  /** The offset at which the records begin. */
  readonly start: number;
  readonly records: readonly CellRecord[];
}

export interface CellRecord {
  readonly cells: readonly string[];
  /** Byte offsets. The end is past the line break. */
  readonly start: number;
  readonly end: number;
}

type Visit = (record: CellRecord) => void;

const LINE_FEED = 10;
const QUOTE = 34;
const BLOCK_BYTES = 1 << 14;
const BLOCK_RECORDS = 256;
const SAMPLE_BYTES = 1 << 16;
const SAMPLE_RECORDS = 50;

export function notationOf({ delimiter }: Dialect): Notation {
  return delimiter === ";" ? "point or comma" : "point";
}

/** Visits each record from the offset `from` on, blank ones too. */
export function forEachRecord(text: FactText, from: number, dialect: Dialect, visit: Visit): void {
  const isPadded = dialect.ltrim || dialect.rtrim;
  for (let start = from; start < text.bytes.length;) {
    const block = text.bytes.subarray(start, start + BLOCK_BYTES);
    const lines = block.subarray(0, block.lastIndexOf(LINE_FEED) + 1);
    start =
      isPadded || lines.length === 0 || lines.includes(QUOTE)
        ? parseRecords(text, start, dialect, visit, BLOCK_RECORDS)
        : splitLines(lines.toString(), start, dialect, visit);
  }
}

/** Without quotes, each line is a record, and splitting it is much faster than parsing it. */
function splitLines(lines: string, from: number, { delimiter }: Dialect, visit: Visit): number {
  let start = from;
  for (const [whole, line] of lines.matchAll(/([^\r\n]*)(?:\r\n?|\n)/g)) {
    const end = start + Buffer.byteLength(whole);
    visit({ cells: line!.split(delimiter), start, end });
    start = end;
  }
  return start;
}

/** Visits at most `limit` records, and gives the offset at which to go on. */
function parseRecords(
  { file, bytes }: FactText,
  from: number,
  dialect: Dialect,
  visit: Visit,
  limit: number,
): number {
  let start = from;
  const badQuote = (): Error =>
    refusal(
      new Cursor(file, bytes, start),
      'a quoted cell is not closed properly; within quotes, write a quote as ""',
    );
  try {
    parse(bytes.subarray(from), {
      ...dialect,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_column_count: true,
      // People write 5" disk and "Hi" there without escaping anything.
      relax_quotes: true,
      to: limit,
      on_record(cells: string[], { bytes: read }) {
        const record = { cells, start, end: from + read };
        if (hasRunaway(record, bytes)) throw badQuote();
        visit(record);
        start = record.end;
        return null;
      },
    });
  } catch (error) {
    throw error instanceof CsvError ? badQuote() : error;
  }
  // Padding alone at the end of a file makes no record.
  return start > from ? start : bytes.length;
}

/** The first records, as far as they can be read in this dialect. */
export function sampleRecords(text: FactText, from: number, dialect: Dialect): CellRecord[] {
  const bytes = text.bytes.subarray(0, SAMPLE_BYTES);
  const records: CellRecord[] = [];
  try {
    parseRecords({ ...text, bytes }, from, dialect, (each) => records.push(each), SAMPLE_RECORDS);
  } catch {
    // If this dialect is chosen all the same, reading the file in it will report the fault.
  }
  return records.filter(({ end }) => end < SAMPLE_BYTES);
}

export function hasQuotes({ start, end }: CellRecord, bytes: Buffer): boolean {
  return bytes.subarray(start, end).includes(QUOTE);
}

export function isBlank(cell: string): boolean {
  return cell.trim() === "";
}

/** Whether a stray quote has swallowed a line break, and with it perhaps whole rows. */
function hasRunaway({ cells, start, end }: CellRecord, bytes: Buffer): boolean {
  return cells.some(
    (cell) =>
      cell.startsWith('"') &&
      /[\r\n]/.test(cell) &&
      !bytes.subarray(start, end).includes(`"${cell.replaceAll('"', '""')}"`),
  );
}
