// CSV, TSV and their kin.
import type { Schema } from "#runtime/eclair/schema.js";
import { InputError } from "../../diagnostics/failure.js";
import { plural } from "../../diagnostics/phrases.js";
import type { ReadOptions } from "../../language.js";
import { appendRow, describeColumn, refusal } from "../cells.js";
import type { Table } from "../table.js";
import { sampleFile } from "./dialect.js";
import { markedEncoding } from "./encoding.js";
import { layoutOf, usedWidth } from "./header.js";
import { forEachRecord, hasQuotes, isBlank } from "./records.js";
import { Cursor, type FactText } from "./text.js";

/** `usual` is the delimiter that the file's extension suggests. */
export function readDelimited(
  text: FactText,
  table: Table,
  options: ReadOptions,
  usual: string,
): void {
  const { schema } = table;
  const { dialect, start, records } = sampleFile(text, schema, usual, options.delimiter);
  const {
    dataStart = start,
    positions,
    headerWidth,
  } = layoutOf(text, records, schema, options.header);
  const width = headerWidth ?? positions.length;
  const ignoresExtra = options.header === false;
  const needed = Math.max(...positions) + 1;
  const isAllText = schema.columns.every(({ type }) => type === "string");
  const cursor = new Cursor(text.file, text.bytes);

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
      const hint = cells.length === 1 ? "; if something else separates them, pass --delimiter" : "";
      throw refusal(cursor, `${missing} is missing: ${widths(width, cells.length)}${hint}`);
    }
    if (cells.length > width && !ignoresExtra && usedWidth(cells) > width) {
      const remedy =
        headerWidth === undefined
          ? "add a header that names them, or pass --no-header to take the first ones"
          : "quote any cell that holds the delimiter";
      throw refusal(cursor, `${widths(width, usedWidth(cells))}; ${remedy}`);
    }
    appendRow(
      table,
      positions.map((position) => cells[position]!),
      cursor,
    );
  });
}

/** Whether a file that begins with these rows, and no header, would be read as it was meant. */
export function readsWithoutHeader(bytes: Buffer, schema: Schema, delimiter: string): boolean {
  const text = { file: "", bytes };
  try {
    const { dialect, start, records } = sampleFile(text, schema, delimiter, undefined);
    const isPlain = dialect.delimiter === delimiter && !dialect.ltrim && !dialect.rtrim;
    const { dataStart = start } = layoutOf(text, records, schema, undefined);
    return isPlain && dataStart === 0 && markedEncoding(bytes) === undefined;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function widths(expected: number, found: number): string {
  return `expected ${plural(expected, "column")}, found ${found}`;
}
