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

const QUOTE = 34;
const SAMPLE_BYTES = 1 << 16;
const SAMPLE_RECORDS = 50;

export function notationOf({ delimiter }: Dialect): Notation {
  return delimiter === ";" ? "point or comma" : "point";
}

/** Visits each record from the offset `from` on, blank ones too. */
export function forEachRecord(
  { file, bytes }: FactText,
  from: number,
  dialect: Dialect,
  visit: (record: CellRecord) => void,
  limit?: number,
): void {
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
}

/** The first records, as far as they can be read in this dialect. */
export function sampleRecords(text: FactText, from: number, dialect: Dialect): CellRecord[] {
  const bytes = text.bytes.subarray(0, SAMPLE_BYTES);
  const records: CellRecord[] = [];
  try {
    forEachRecord({ ...text, bytes }, from, dialect, (each) => records.push(each), SAMPLE_RECORDS);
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
