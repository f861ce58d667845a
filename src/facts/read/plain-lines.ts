// The fast path of `.facts`, CSV and TSV files.
import { fourTimes, LINE_FEED, QUOTE, RETURN, SPACE, TAB, textOf } from "../bytes.js";
import { NO_COLUMN, type PlainCells } from "./plain-cells.js";
import type { TextWindow } from "./window.js";

export interface LineShape {
  /** An ASCII character. */
  readonly delimiter: number;
  /** For each column of the relation, its place in a line. */
  readonly positions: readonly number[];
  /** A line may have more cells than this only if they are empty. */
  width: number;
  readonly hasQuotes: boolean;
  readonly endsAtReturn: boolean;
  /** Whether spaces before a cell are only there for looks. */
  readonly isPadded: boolean;
  /** Whether a line of blanks would pass for a row, and must not. */
  readonly declinesBlanks: boolean;
  /** Lines that may be a copy of this one are declined. */
  readonly header?: Uint8Array;
}

const QUOTES = fourTimes(QUOTE);

export class PlainLines {
  /** For each place in a line, its column. */
  private readonly columns: Int32Array;
  private readonly stop: number;
  /** The byte that opens a quoted cell, or none. */
  private readonly quote: number;

  constructor(
    private readonly text: TextWindow,
    private readonly cells: PlainCells,
    private readonly shape: LineShape,
  ) {
    this.columns = new Int32Array(Math.max(...shape.positions) + 1).fill(NO_COLUMN);
    shape.positions.forEach((position, column) => (this.columns[position] = column));
    this.stop = fourTimes(shape.delimiter);
    this.quote = shape.hasQuotes ? QUOTE : -1;
  }

  /** Reads the rest of the file. `readOther` has to consume each row that is not plain. */
  readAll(readOther: () => void): void {
    const { text } = this;
    while (text.hasMore()) {
      this.readWhilePlain();
      if (!text.holdsLine()) text.refill();
      else if (text.at < text.end) readOther();
    }
  }

  private readWhilePlain(): void {
    const { text, cells } = this;
    cells.resume();
    for (let next = this.readLine(text.at); next >= 0; next = this.readLine(next)) {
      cells.commit();
      text.at = next;
      text.line++;
    }
  }

  /** Gives the start of the next line, or -1. */
  private readLine(start: number): number {
    const { columns, shape, cells, stop } = this;
    const { bytes } = this.text;
    if (shape.declinesBlanks && this.isBlank(start)) return -1;
    let at = start;
    let place = 0;
    for (; ; at++) {
      const column = place < columns.length ? columns[place]! : NO_COLUMN;
      const first = at;
      const byte = bytes[at];
      at =
        byte === this.quote || byte === SPACE
          ? this.readDecorated(column, at)
          : cells.read(column, at, stop, stop);
      if (at < 0 || (place++ >= shape.width && at > first)) return -1;
      if (bytes[at] !== shape.delimiter) break;
    }
    if (place < columns.length || (shape.header && this.repeats(shape.header, start))) return -1;
    if (bytes[at] === LINE_FEED) return at + 1;
    if (bytes[at] !== RETURN) return -1;
    if (bytes[at + 1] === LINE_FEED) return at + 2;
    return shape.endsAtReturn && at + 1 < this.text.end ? at + 1 : -1;
  }

  /** Reads a cell that begins with a quote or a space. */
  private readDecorated(column: number, start: number): number {
    const { cells, shape, stop, quote } = this;
    const { bytes } = this.text;
    let open = start;
    if (shape.delimiter !== SPACE) while (bytes[open] === SPACE) open++;
    if (bytes[open] !== quote) return cells.read(column, shape.isPadded ? open : start, stop, stop);
    if (open > start && !shape.isPadded) return -1;
    let close = cells.read(column, open + 1, QUOTES, QUOTES);
    if (close < 0 || bytes[close] !== QUOTE) return -1;
    if (bytes[close + 1] !== QUOTE) return close + 1;
    // What was read ended at a doubled quote, and so was only the start of the cell.
    while (bytes[close] === QUOTE && bytes[close + 1] === QUOTE)
      close = cells.skipText(close + 2, QUOTES, QUOTES);
    const cell = textOf(bytes, open + 1, close).replaceAll('""', '"');
    return bytes[close] === QUOTE && cells.parse(column, cell) ? close + 1 : -1;
  }

  private isBlank(start: number): boolean {
    const { bytes } = this.text;
    let at = start;
    while (bytes[at] === this.shape.delimiter || bytes[at] === SPACE || bytes[at] === TAB) at++;
    return bytes[at]! < SPACE;
  }

  private repeats(header: Uint8Array, start: number): boolean {
    const { bytes } = this.text;
    let length = 0;
    while (length < header.length && bytes[start + length] === header[length]) length++;
    return length === header.length;
  }
}
