// CSV, TSV and their kin.
import type { Signature } from "../table.js";
import { InputError } from "../../diagnostics/failure.js";
import { plural } from "../../diagnostics/phrases.js";
import { textOf, utf8Of } from "../bytes.js";
import { canBeBlank, fitsColumn, takesAnyText, takesNull } from "../cell-types.js";
import { appendRow, describeColumn, orNull } from "./cells.js";
import { DecimalMarks } from "./decimal-marks.js";
import { hintedDelimiter, quotesEveryCell, sampleFile } from "./dialect.js";
import { type Layout, layoutOf } from "./header.js";
import { markedEncoding } from "./marks.js";
import { PlainCells } from "./plain-cells.js";
import { PlainLines } from "./plain-lines.js";
import { type Reading, refusal } from "./reading.js";
import {
  type CellRecord,
  isBlank,
  notationOf,
  RecordParser,
  type Sample,
  SAMPLE_BYTES,
  usedWidth,
} from "./records.js";

/** `usual` is the delimiter that the file's extension suggests. */
export function readDelimited(reading: Reading, usual: string): void {
  const { text, schema, options } = reading;
  // A failed export leaves an empty file. For fields with names, even an empty CSV file has a header.
  const lacksHeader =
    usual === "," &&
    options.header !== false &&
    schema.columns.some(({ name }) => name !== undefined);
  if (lacksHeader && !text.hasMore())
    reading.warn(
      1,
      "this file is empty, and has not even a header; pass --no-header if that is meant",
    );
  const hinted = hintedDelimiter(text);
  if (hinted !== undefined) text.takeLine(true);
  while (text.line <= (options.skip ?? 0) && text.hasMore()) text.takeLine(true);
  while (text.end - text.at < SAMPLE_BYTES && text.refill());

  const sample = sampleFile(text, schema, usual, options.delimiter ?? hinted);
  const layout = layoutOf(text.file, sample, schema, options);
  const { doubt, preamble } = layout;
  if (doubt) reading.warn(doubt.line, doubt.cause);
  if (preamble) [text.at, text.line] = [preamble.end, preamble.nextLine];
  new DelimitedRows(reading, sample, layout).read();
}

/** Whether a file that begins with these rows, and no header, would be read as it was meant. */
export function readsWithoutHeader(
  bytes: Uint8Array,
  schema: Signature,
  delimiter: string,
): boolean {
  const text = { file: "", bytes, at: 0, end: bytes.length, line: 1, isLast: true };
  if (markedEncoding(bytes) !== undefined || hintedDelimiter(text) !== undefined) return false;
  try {
    const sample = sampleFile(text, schema, delimiter, undefined);
    const { dialect } = sample;
    const isPlain = dialect.delimiter === delimiter && !dialect.ltrim && !dialect.rtrim;
    return isPlain && !layoutOf(text.file, sample, schema, {}).preamble;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

class DelimitedRows {
  private readonly cells: PlainCells;
  private readonly marks?: DecimalMarks;
  private readonly canBeBlank: boolean;
  private readonly isAllOptional: boolean;
  private readonly isAllQuoted: boolean;
  /** A row may have more cells than this only if they are blank. */
  private readonly width: number;
  private readonly warned = new Set<string>();

  constructor(
    private readonly reading: Reading,
    private readonly sample: Sample,
    private readonly layout: Layout,
  ) {
    const { schema, options } = reading;
    const notation = notationOf(sample.dialect);
    this.isAllQuoted = quotesEveryCell(sample);
    this.cells = new PlainCells(reading, notation, this.isAllQuoted);
    if (notation !== "point") this.marks = new DecimalMarks(schema, this.cells.numbers);
    this.canBeBlank = canBeBlank(schema.columns);
    this.isAllOptional = schema.columns.every(takesNull);
    this.width =
      options.header === false ? Infinity : (layout.header?.cells ?? layout.positions).length;
  }

  read(): void {
    const { text, schema } = this.reading;
    const { dialect } = this.sample;
    const { positions, header } = this.layout;
    const parser = new RecordParser(dialect);
    const readRecord = (): void => this.append(parser.take(text));
    // The fast path could take such a delimiter for a part of a number, or of a character.
    if (dialect.rtrim || /[^\0-\x7f]|[\w.+-]/.test(dialect.delimiter)) {
      while (text.hasMore()) readRecord();
    } else {
      new PlainLines(text, this.cells, {
        delimiter: dialect.delimiter.charCodeAt(0),
        positions,
        width: this.width,
        hasQuotes: true,
        endsAtReturn: true,
        isPadded: dialect.ltrim,
        declinesBlanks: this.canBeBlank,
        // Among other types, a second header does not fit and is refused.
        header:
          header && schema.columns.every(takesAnyText)
            ? utf8Of(textOf(text.bytes, header.start, header.end).trimEnd())
            : undefined,
      }).readAll(readRecord);
    }
    this.marks?.refuseDoubts(text.file);
  }

  private append({ cells, line, quoted, hasStrayQuotes }: CellRecord): void {
    const { positions, header } = this.layout;
    const { schema } = this.reading;
    // Only quotes tell a row of empty strings from an empty row, and nothing tells a row of nulls.
    const isNulls = this.isAllOptional && positions.every((position) => cells[position] === "");
    if (cells.every(isBlank) && !isNulls && !(this.canBeBlank && quoted.length > 0)) return;
    this.checkWidth(cells, line);
    const row = positions.map((position) => cells[position]!);
    const values = row.map((cell, column) =>
      quoted.includes(positions[column]!) && !this.isAllQuoted
        ? cell
        : orNull(schema, column, cell, ""),
    );
    appendRow(this.reading, values, line, notationOf(this.sample.dialect));
    this.marks?.note(row, line);
    if (hasStrayQuotes)
      this.warnOnce(
        line,
        'the quotes round a cell are kept, as one within it is not written as ""',
      );
    if (header && positions.every((position) => cells[position] === header.cells[position]))
      this.warnOnce(
        line,
        "this row repeats the header, and is read as data; delete it if it is not",
      );
  }

  private checkWidth(cells: readonly string[], line: number): void {
    const { text, schema } = this.reading;
    const { positions, header } = this.layout;
    const refuse = (cause: string): Error => refusal({ file: text.file, line }, cause);
    const widths = (found: number): string =>
      `expected ${plural((header?.cells ?? positions).length, "column")}, found ${found}`;
    const missing = positions.findIndex((at) => at >= cells.length);
    if (missing >= 0) {
      const column = describeColumn(schema, missing);
      throw refuse(`${column} is missing: ${widths(cells.length)}${this.remedyForShort(line)}`);
    }
    if (cells.length > this.width && usedWidth(cells) > this.width)
      throw refuse(`${widths(usedWidth(cells))}; ${this.remedyForLong(cells)}`);
  }

  private remedyForShort(line: number): string {
    const { records } = this.sample;
    if (records.every(({ cells }) => cells.length === 1))
      return "; if something else separates them, pass --delimiter";
    const isFirst = records.find(({ cells }) => !cells.every(isBlank))?.line === line;
    return isFirst ? `; if this is a title, pass --skip ${line}` : "";
  }

  private remedyForLong(cells: readonly string[]): string {
    const { columns } = this.reading.schema;
    const [only] = columns;
    // A sheet with one column is saved without any semicolon to give its decimal commas away.
    if (
      columns.length === 1 &&
      !takesAnyText(only!) &&
      fitsColumn(cells.join(","), only!, "point or comma")
    )
      return 'if this is a decimal comma, pass --delimiter ";"';
    return this.layout.header
      ? "quote any cell that holds the delimiter"
      : "add a header that names them, or pass --no-header to take the first ones";
  }

  private warnOnce(line: number, cause: string): void {
    if (!this.warned.has(cause)) this.reading.warn(line, cause);
    this.warned.add(cause);
  }
}
