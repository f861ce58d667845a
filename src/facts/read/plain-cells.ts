// Most cells are written in the plainest way, and go from bytes to stored values with no string
// between. The code here never reports a fault. It declines the row, which its format's reader then
// reads with care, so that the two can differ only in speed.
import { NULL } from "#runtime/datalog/codec.js";
import { mix, type Symbols } from "#runtime/datalog/symbols.js";
import { fourTimes, QUOTE, stopsIn, textOf, ZERO } from "../bytes.js";
import { type CellType, cellTypeOf, takesNull } from "../cell-types.js";
import { Misfit, type Notation } from "../numbers.js";
import { NumberScanner } from "./number-bytes.js";
import type { Reading } from "./reading.js";
import type { TextWindow } from "./window.js";

/** In place of a column, for a cell that the relation has no use for. */
export const NO_COLUMN = -1;

const TEXT = 0;
const UNSIGNED = 1;
const SIGNED = 2;
const DOUBLE = 3;
const UNREAD_DOUBLE = 4;
const SKIPPED = 5;
const PARSED = 6;
const OPTIONAL = 7;

const QUOTES = fourTimes(QUOTE);

const KINDS = { text: TEXT, unsigned: UNSIGNED, signed: SIGNED, double: DOUBLE };
const UNREAD_KINDS = { ...KINDS, text: SKIPPED, double: UNREAD_DOUBLE };

/** Builds one row at a time past the end of a relation. It counts once it is committed. */
export class PlainCells {
  readonly numbers = new NumberScanner();
  private readonly text: TextWindow;
  private readonly symbols: Symbols;
  private readonly types: readonly CellType[];
  /** By column plus one, so that `NO_COLUMN` has an entry. */
  private readonly kinds: Uint8Array;
  /** By column, the kind of a cell that is not null. */
  private readonly kindsIfPresent: Uint8Array;
  /** How far a row advances the relation. One that no rule reads keeps no rows. */
  private readonly step: number;
  private data: Int32Array;
  private row = 0;

  constructor(
    private readonly reading: Reading,
    private readonly notation: Notation = "point",
    private readonly isAllQuoted = false,
  ) {
    const { text, schema, rows, unread } = reading;
    this.text = text;
    this.symbols = schema.symbols;
    this.types = schema.columns.map(cellTypeOf);
    const kinds = this.types.map(({ direct }, column) =>
      direct ? (unread.includes(column) ? UNREAD_KINDS : KINDS)[direct] : PARSED,
    );
    this.kindsIfPresent = Uint8Array.from(kinds);
    this.kinds = Uint8Array.of(
      SKIPPED,
      ...kinds.map((kind, column) => (takesNull(schema.columns[column]!) ? OPTIONAL : kind)),
    );
    this.step = unread.length === rows.arity ? 0 : rows.arity;
    this.data = rows.data;
  }

  /** Catches up with rows that were added by other means. */
  resume(): void {
    const { rows } = this.reading;
    this.data = rows.reserve(rows.arity);
    this.row = rows.length;
  }

  commit(): void {
    this.reading.rows.length = this.row += this.step;
    if (this.row + this.step > this.data.length) this.resume();
  }

  /**
   * Reads the cell at `start`, and gives the offset past it, or -1. Text ends at a control character
   * or one of the two stops, each given `fourTimes`. The caller checks what follows the cell.
   */
  read(column: number, start: number, stop: number, otherStop: number): number {
    let kind = this.kinds[column + 1]!;
    if (kind === OPTIONAL) {
      // Quotes tell the empty string from null, unless every cell has them.
      if ((stop !== QUOTES || this.isAllQuoted) && this.skipText(start, stop, otherStop) === start)
        return this.setNull(column) ? start : -1;
      kind = this.kindsIfPresent[column]!;
    }
    if (kind === UNSIGNED) return this.readUnsigned(column, start);
    if (kind === TEXT) return this.readText(column, start, stop, otherStop);
    if (kind < SKIPPED) return this.readSigned(column, start, kind);
    const end = this.skipText(start, stop, otherStop);
    return kind === SKIPPED || this.parse(column, textOf(this.text.bytes, start, end)) ? end : -1;
  }

  /** Takes a cell that the caller had to decode, and says whether it fits. */
  parse(column: number, cell: string): boolean {
    if (this.kinds[column + 1] === SKIPPED) return true;
    const value = this.types[column]!.parse(cell, this.notation);
    if (value instanceof Misfit) return false;
    this.data[this.row + column] = this.reading.schema.codecs[column]!.encode(value);
    return true;
  }

  /** Says whether the column takes null. */
  setNull(column: number): boolean {
    this.data[this.row + column] = NULL;
    return this.kinds[column + 1] === OPTIONAL;
  }

  /** Whether `read` finds the end of this column's cells by itself, with no use for stops. */
  isNumeric(column: number): boolean {
    const kind = this.kindsIfPresent[column]!;
    return kind > TEXT && kind < SKIPPED;
  }

  private readUnsigned(column: number, start: number): number {
    const { bytes } = this.text;
    let at = start;
    let value = 0;
    for (let digit = bytes[at]! - ZERO; digit >>> 0 < 10; digit = bytes[++at]! - ZERO)
      value = (Math.imul(value, 10) + digit) | 0;
    if (at === start || (at - start > 9 && exceedsU32(bytes, start, at, value))) return -1;
    this.data[this.row + column] = value;
    return at;
  }

  private readSigned(column: number, start: number, kind: number): number {
    const { numbers, text } = this;
    const end = kind === SIGNED ? numbers.i32(text.bytes, start) : numbers.f64(text.bytes, start);
    if (end < 0 || kind === UNREAD_DOUBLE) return end;
    this.data[this.row + column] =
      kind === SIGNED ? numbers.value : this.reading.schema.codecs[column]!.encode(numbers.value);
    return end;
  }

  private readText(column: number, start: number, stop: number, otherStop: number): number {
    const { symbols, text } = this;
    const { view } = text;
    let to = symbols.reserve(text.end - start);
    let mixed = 0;
    const { words } = symbols;
    let at = start;
    let word = view.getInt32(at, true);
    let stops = stopsIn(word, stop, otherStop);
    while (stops === 0) {
      mixed = mix(mixed, (words[to++] = word));
      word = view.getInt32((at += 4), true);
      stops = stopsIn(word, stop, otherStop);
    }
    const mark = stops & -stops;
    words[to] = word & ((mark >>> 7) - 1);
    at += (31 - Math.clz32(mark)) >> 3;
    if (at === text.end) return -1;
    this.data[this.row + column] = symbols.internStaged(at - start, mixed);
    return at;
  }

  skipText(start: number, stop: number, otherStop: number): number {
    const { view } = this.text;
    for (let at = start; ; at += 4) {
      const stops = stopsIn(view.getInt32(at, true), stop, otherStop);
      if (stops !== 0) return at + ((31 - Math.clz32(stops & -stops)) >> 3);
    }
  }
}

/** `wrapped` is what ten or more digits came to in 32 bits. From 2^32 to 4,999,999,999 it is small. */
function exceedsU32(bytes: Uint8Array, start: number, end: number, wrapped: number): boolean {
  const first = bytes[start]! - ZERO;
  return end - start > 10 || first > 4 || (first === 4 && wrapped >= 0);
}
