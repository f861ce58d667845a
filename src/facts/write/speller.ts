import { NULL } from "#runtime/datalog/codec.js";
import { byteAt, decode } from "#runtime/datalog/symbols.js";
import { SPACE } from "../bytes.js";
import { holdsStrings } from "../cell-types.js";
import type { Table } from "../table.js";
import type { Chunk } from "./chunk.js";
import type { RowFormat } from "./formats.js";

const PLAIN = 0b01;
const PLAIN_FIRST = 0b11;

// Beyond ASCII, the few characters that some format treats specially begin with these bytes in UTF-8.
/** Controls, marks of direction, line separators and surrogates. */
const STARTS_UNSAFE = [0xc2, 0xd8, 0xe2, 0xed];
/** Wide spaces, the wide `=` and its kin, and the byte-order mark. They matter only at the start. */
const STARTS_SPACE_OR_FORMULA = [0xe1, 0xe3, 0xef];

/** Spells the stored values of one column, each with the punctuation that follows it. */
export class Speller {
  /** For each byte, whether it is plain within a text, and whether also at its start. */
  private readonly plainness = new Uint8Array(256);
  private readonly isText: boolean;
  private readonly after: string;

  constructor(
    private readonly schema: Table["schema"],
    private readonly column: number,
    private readonly format: RowFormat,
  ) {
    this.isText = holdsStrings(schema.columns[column]!);
    this.after = format.punctuation[column + 1]!;
    const { special, specialFirst } = format.plainText;
    for (let byte = SPACE; byte < 0x7f; byte++) {
      const character = String.fromCharCode(byte);
      const isPlainFirst = byte !== SPACE && !specialFirst.includes(character);
      if (!special.includes(character)) this.plainness[byte] = isPlainFirst ? PLAIN_FIRST : PLAIN;
    }
    // Padding needs a text's width, which is its length only in ASCII.
    if (format.widths) return;
    this.plainness.fill(PLAIN_FIRST, 0x80);
    for (const byte of STARTS_UNSAFE) this.plainness[byte] = 0;
    for (const byte of STARTS_SPACE_OR_FORMULA) this.plainness[byte] = PLAIN;
  }

  append(chunk: Chunk, stored: number): void {
    const { schema, format, column } = this;
    if (!this.isText || stored === NULL) {
      chunk.appendText(format.spell(schema.codecs[column]!.decode(stored), column));
    } else {
      const { words, starts } = schema.symbols;
      const start = starts[stored]!;
      if (this.isPlain(words, start)) this.appendPlain(chunk, words, start);
      // Decoding through the codec would keep every string for good.
      else chunk.appendText(format.spell(decode(words, start), column));
    }
    chunk.appendText(this.after);
  }

  private isPlain(words: Int32Array, start: number): boolean {
    const { plainness } = this;
    const length = words[start - 1]!;
    if (plainness[words[start]! & 0xff] !== PLAIN_FIRST) return false;
    let shared = byteAt(words, start, length - 1) === SPACE ? 0 : PLAIN;
    for (let i = start; i < start + (length >> 2); i++) {
      const word = words[i]!;
      shared &= plainness[word & 0xff]! & plainness[(word >> 8) & 0xff]!;
      shared &= plainness[(word >> 16) & 0xff]! & plainness[word >>> 24]!;
    }
    for (let at = length & ~3; at < length; at++) shared &= plainness[byteAt(words, start, at)]!;
    return shared !== 0;
  }

  /** Copies a text that needs no escape straight from the string table. */
  private appendPlain(chunk: Chunk, words: Int32Array, start: number): void {
    const { plainText, widths } = this.format;
    const length = words[start - 1]!;
    if (plainText.quote !== "") chunk.appendText(plainText.quote);
    chunk.reserve(length);
    const { view, length: to } = chunk;
    for (let i = 0; i <= length >> 2; i++) view.setInt32(to + i * 4, words[start + i]!, true);
    chunk.length += length;
    if (plainText.quote !== "") chunk.appendText(plainText.quote);
    if (widths) chunk.appendText(" ".repeat(Math.max(widths[this.column]! - length, 0)));
  }
}
