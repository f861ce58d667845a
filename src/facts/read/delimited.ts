// CSV, TSV and their kin.
import type { Schema } from "#runtime/eclair/schema.js";
import { InputError } from "../../diagnostics/failure.js";
import { plural } from "../../diagnostics/phrases.js";
import type { ReadOptions } from "../options.js";
import { appendRow, describeColumn, fitsColumn, refusal } from "../cells.js";
import type { Table } from "../table.js";
import { DecimalMarks } from "./decimal-marks.js";
import { sampleFile } from "./dialect.js";
import { markedEncoding } from "./encoding.js";
import { layoutOf, usedWidth } from "./header.js";
import { forEachRecord, hasQuotes, isBlank, notationOf } from "./records.js";
import { Cursor, type FactText } from "./text.js";

/** `usual` is the delimiter that the file's extension suggests. */
export function readDelimited(
  text: FactText,
  table: Table,
  options: ReadOptions,
  usual: string,
): void {
  const { schema } = table;
  const sample = sampleFile(text, schema, usual, options.delimiter);
  const { dialect, start } = sample;
  const {
    dataStart = start,
    positions,
    headerWidth,
  } = layoutOf(text, sample, schema, options.header);
  const width = headerWidth ?? positions.length;
  const ignoresExtra = options.header === false;
  const needed = Math.max(...positions) + 1;
  const isAllText = schema.columns.every(({ type }) => type === "string");
  const isDelimiterUnseen = sample.records.every(({ cells }) => cells.length === 1);
  const cursor = new Cursor(text.file, text.bytes);
  const notation = notationOf(dialect);
  const marks = notation === "point" ? undefined : new DecimalMarks(schema);

  forEachRecord(text, dataStart, dialect, (record) => {
    const { cells } = record;
    cursor.offset = record.start;
    // Only quotes tell a row of empty strings from an empty row.
    if (cells.every(isBlank) && !(isAllText && hasQuotes(record, text.bytes))) return;
    if (cells.length < needed) {
      const missing = describeColumn(
        schema,
        positions.findIndex((at) => at >= cells.length),
      );
      const hint = isDelimiterUnseen ? "; if something else separates them, pass --delimiter" : "";
      throw refusal(cursor, `${missing} is missing: ${widths(width, cells.length)}${hint}`);
    }
    if (cells.length > width && !ignoresExtra && usedWidth(cells) > width) {
      const remedy = remedyFor(cells, schema, headerWidth !== undefined);
      throw refusal(cursor, `${widths(width, usedWidth(cells))}; ${remedy}`);
    }
    const row = positions.map((position) => cells[position]!);
    appendRow(table, row, cursor, notation);
    marks?.note(row, record.start);
  });
  marks?.refuseDoubts(text);
}

/** What to do about a row with too many cells. */
function remedyFor(cells: readonly string[], { columns }: Schema, hasHeader: boolean): string {
  // A sheet with one column is saved without any semicolon to give its decimal commas away.
  if (columns.length === 1 && fitsColumn(cells.join(","), columns[0]!, "point or comma"))
    return 'if this is a decimal comma, pass --delimiter ";"';
  return hasHeader
    ? "quote any cell that holds the delimiter"
    : "add a header that names them, or pass --no-header to take the first ones";
}

/** Whether a file that begins with these rows, and no header, would be read as it was meant. */
export function readsWithoutHeader(bytes: Buffer, schema: Schema, delimiter: string): boolean {
  const text = { file: "", bytes };
  try {
    const sample = sampleFile(text, schema, delimiter, undefined);
    const { dialect, start } = sample;
    const isPlain = dialect.delimiter === delimiter && !dialect.ltrim && !dialect.rtrim;
    const { dataStart = start } = layoutOf(text, sample, schema, undefined);
    return isPlain && dataStart === 0 && markedEncoding(bytes) === undefined;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function widths(expected: number, found: number): string {
  return `expected ${plural(expected, "column")}, found ${found}`;
}
