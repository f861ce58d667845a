// Each writes the cells of one column, with the punctuation that follows them.
import { type Codec, NULL } from "#runtime/datalog/codec.js";
import { byteAt, decode, type Symbols } from "#runtime/datalog/symbols.js";
import { MINUS, SPACE } from "../bytes.js";
import { cellTypeOf } from "../cell-types.js";
import type { Table } from "../table.js";
import { Chunk, copyBytes, writeUnsigned } from "./chunk.js";
import { type ColumnOrder, type RankedOrder, SIGN_BIT } from "./column-order.js";
import type { RowFormat } from "./formats.js";

/** When the spellings of one column take more than this, they are forgotten and made afresh. */
const MAX_SPELLED_BYTES = 1 << 23;
const MAX_DIGITS = 11;
const PLAIN = 0b01;
const PLAIN_FIRST = 0b11;

export type CellWriter = IntegerWriter | RankedWriter;

export function cellWriterOf(
  { schema, rows }: Table,
  column: number,
  order: ColumnOrder,
  format: RowFormat,
): CellWriter {
  const { direct } = cellTypeOf(schema.columns[column]!);
  if (direct === "unsigned" || direct === "signed")
    return new IntegerWriter(
      direct === "signed",
      format.widths?.[column] ?? 0,
      format.punctuation[column + 1]!,
    );
  const ranked = order as RankedOrder;
  const places = rows.memory.allocate(ranked.count * 2);
  return new RankedWriter(
    ranked,
    places,
    schema.codecs[column]!,
    direct === "text" ? schema.symbols : undefined,
    format,
    column,
  );
}

export class IntegerWriter {
  /** The most bytes that a cell takes. */
  readonly longest: number;
  private readonly after = new Chunk(0);

  /** Numbers are padded on the left to `width`. */
  constructor(
    private readonly isSigned: boolean,
    private readonly width: number,
    after: string,
  ) {
    this.after.appendText(after);
    this.longest = Math.max(width, MAX_DIGITS) + this.after.length;
  }

  /** Gives the offset past the cell. There must be room for `longest` bytes. */
  write(view: DataView, start: number, key: number): number {
    let at = this.width > 0 ? this.pad(view, start, key) : start;
    if (!this.isSigned) {
      at = writeUnsigned(view, at, key ^ SIGN_BIT);
    } else {
      view.setUint8(at, MINUS);
      at = key < 0 ? writeUnsigned(view, at + 1, -key | 0) : writeUnsigned(view, at, key);
    }
    return copyBytes(this.after.view, 0, this.after.length, view, at);
  }

  private pad(view: DataView, start: number, key: number): number {
    const length = this.isSigned
      ? writeUnsigned(view, start, Math.abs(key) | 0) - start + (key < 0 ? 1 : 0)
      : writeUnsigned(view, start, key ^ SIGN_BIT) - start;
    const end = start + Math.max(this.width - length, 0);
    for (let at = start; at < end; at++) view.setUint8(at, SPACE);
    return end;
  }
}

/** Spells each distinct value once, and from then on copies its bytes. */
export class RankedWriter {
  readonly spelled = new Chunk(1 << 12);
  /** For each byte, whether it is plain anywhere in a text, and whether also at its start. */
  private readonly plainness = new Uint8Array(256);

  /** `places` has, for each rank, where its spelling starts in `spelled` and its length, or zeros. */
  constructor(
    private readonly order: RankedOrder,
    readonly places: Int32Array,
    private readonly codec: Codec,
    private readonly symbols: Symbols | undefined,
    private readonly format: RowFormat,
    private readonly column: number,
  ) {
    const { special, specialFirst } = format.plainText;
    for (let byte = SPACE; byte < 0x7f; byte++) {
      const character = String.fromCharCode(byte);
      const isPlainFirst = byte !== SPACE && !specialFirst.includes(character);
      if (!special.includes(character)) this.plainness[byte] = isPlainFirst ? PLAIN_FIRST : PLAIN;
    }
  }

  /** The length of a cell, which is then to be found in `spelled`. */
  lengthOf(key: number): number {
    return this.places[key * 2 + 1]! || this.spell(key);
  }

  private spell(key: number): number {
    const { spelled, places, symbols, format, column } = this;
    if (spelled.length > Math.max(MAX_SPELLED_BYTES, places.length)) {
      places.fill(0);
      spelled.length = 0;
    }
    const start = spelled.length;
    const stored = this.order.storedOf(key);
    if (!symbols || stored === NULL)
      spelled.appendText(format.spell(this.codec.decode(stored), column));
    else if (!this.copyPlain(symbols.words, symbols.starts[stored]!))
      // Decoding through the codec would keep every string for good.
      spelled.appendText(format.spell(decode(symbols.words, symbols.starts[stored]!), column));
    spelled.appendText(format.punctuation[column + 1]!);
    places[key * 2] = start;
    return (places[key * 2 + 1] = spelled.length - start);
  }

  /** Copies a text that needs no escape straight from the string table, or says that it is not one. */
  private copyPlain(words: Int32Array, start: number): boolean {
    const { spelled, plainness, format, column } = this;
    const length = words[start - 1]!;
    if (
      plainness[byteAt(words, start, 0)] !== PLAIN_FIRST ||
      byteAt(words, start, length - 1) === SPACE
    )
      return false;
    let shared = PLAIN;
    for (let i = start; i < start + (length >> 2); i++) {
      const word = words[i]!;
      shared &= plainness[word & 0xff]! & plainness[(word >> 8) & 0xff]!;
      shared &= plainness[(word >> 16) & 0xff]! & plainness[word >>> 24]!;
    }
    for (let at = length & ~3; at < length; at++) shared &= plainness[byteAt(words, start, at)]!;
    if (shared === 0) return false;

    const { quote } = format.plainText;
    spelled.appendText(quote);
    spelled.reserve(length);
    for (let i = 0; i <= length >> 2; i++)
      spelled.view.setInt32(spelled.length + i * 4, words[start + i]!, true);
    spelled.length += length;
    spelled.appendText(quote);
    if (format.widths) spelled.appendText(" ".repeat(Math.max(format.widths[column]! - length, 0)));
    return true;
  }
}
