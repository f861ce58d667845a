// The fast path of JSON: rows without comments, whose keys the careful reader has met before.
import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  fourTimes,
  LINE_FEED,
  MINUS,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  RETURN,
  SPACE,
  TAB,
  textOf,
  utf8Of,
  ZERO,
} from "../bytes.js";
import { holdsStrings } from "../cell-types.js";
import { labelsOf, matchNames } from "../names.js";
import { kindOfWord, parseString } from "./json-scanner.js";
import { NO_COLUMN, PlainCells } from "./plain-cells.js";
import type { Reading } from "./reading.js";
import { fitOf, wantedName } from "./sections.js";
import type { TextWindow } from "./window.js";

/** Some bytes that are expected in the file. */
class Literal {
  readonly length: number;
  private readonly words: Int32Array;
  /** The bits of the last word that hold any of the bytes. */
  private readonly mask: number;

  constructor(text: string) {
    const bytes = utf8Of(text);
    this.length = bytes.length;
    this.words = new Int32Array((bytes.length + 3) >> 2);
    bytes.forEach((byte, at) => (this.words[at >> 2]! |= byte << (at << 3)));
    this.mask = (-1 >>> (-bytes.length << 3)) | 0;
  }

  isAt(view: DataView, start: number): boolean {
    const { words } = this;
    const last = words.length - 1;
    for (let i = 0; i < last; i++)
      if (view.getInt32(start + i * 4, true) !== words[i]) return false;
    return (view.getInt32(start + last * 4, true) & this.mask) === words[last];
  }
}

interface Key {
  /** With its quotes. */
  readonly spelling: Literal;
  readonly column: number;
  /** Whether a list under this key could hold the rows, in place of the object round it. */
  readonly mayWrap: boolean;
  /** The key that last came after this one, which is tried first. */
  next: Key | undefined;
}

const QUOTES = fourTimes(QUOTE);
const BACKSLASHES = fourTimes(BACKSLASH);
const NULL_WORD = new Literal("null");
const MAX_KEYS = 256;
const MAX_SKIPPED_DEPTH = 16;

export class PlainJson {
  /** For each place in a row that is an array, its column. Until it is set, arrays are declined. */
  arrayColumns?: readonly number[] = undefined;
  private readonly text: TextWindow;
  private readonly cells: PlainCells;
  private readonly isText: readonly boolean[];
  private readonly keys = new Map<string, Key>();
  /** Stands before the first key of an object. */
  private readonly opening: Pick<Key, "next"> = { next: undefined };
  /** For each column, the number of the last object that had a value for it. */
  private readonly filledBy: Int32Array;
  private objectNumber = 0;
  /** What comes before a row that names its relation, once one has been met. */
  private tag?: Literal = undefined;
  /** The line that has been scanned up to. */
  private line = 0;

  constructor(private readonly reading: Reading) {
    this.text = reading.text;
    this.cells = new PlainCells(reading);
    this.isText = reading.schema.columns.map(holdsStrings);
    this.filledBy = new Int32Array(reading.rows.arity);
  }

  learnKeys(names: readonly string[]): void {
    const { reading, keys } = this;
    for (const name of names) {
      if (keys.has(name) || keys.size >= MAX_KEYS) continue;
      const matches = matchNames([name], labelsOf(reading.schema));
      const columns = [...matches.keys()].filter((column) => matches[column]!.length > 0);
      if (columns.length > 1) continue;
      keys.set(name, {
        spelling: new Literal(JSON.stringify(name)),
        column: columns[0] ?? NO_COLUMN,
        mayWrap: fitOf(name, wantedName(reading)) !== "other",
        next: undefined,
      });
    }
  }

  learnTag(relation: string): void {
    this.tag ??= new Literal(`{"relation":${JSON.stringify(relation)},"row":`);
  }

  /** Consumes items of a list, each with its comma, for as long as they are plain rows. */
  readItems(): void {
    const { text, cells } = this;
    cells.resume();
    for (this.line = text.line; ; text.line = this.line) {
      const end = this.readRow(this.skipSpace(text.at), false);
      if (end < 0) return;
      const comma = this.skipSpace(end);
      if (text.bytes[comma] !== COMMA) return;
      cells.commit();
      text.at = comma + 1;
    }
  }

  /** The same for rows that are in no list. */
  readOuterRows(): void {
    const { text, cells, tag } = this;
    cells.resume();
    for (this.line = text.line; ; text.line = this.line) {
      const start = this.skipSpace(text.at);
      const isTagged = tag?.isAt(text.view, start) ?? false;
      let end = this.readRow(isTagged ? start + tag!.length : start, !isTagged);
      if (isTagged && end >= 0) end = text.bytes[end] === CLOSE_BRACE ? end + 1 : -1;
      // A number or a word at the very end of the window may go on in the next.
      if (end < 0 || end === text.end) return;
      cells.commit();
      text.at = end;
    }
  }

  /** This and the methods below give the offset past what they read, or -1. */
  private readRow(start: number, isOuter: boolean): number {
    const first = this.text.bytes[start];
    if (first === OPEN_BRACE) return this.readObject(start, isOuter);
    const columns = this.arrayColumns;
    if (!columns) return -1;
    if (first === OPEN_BRACKET) return this.readArray(start, columns);
    return columns.length === 1 && !isOuter ? this.readCell(0, start) : -1;
  }

  private readArray(start: number, columns: readonly number[]): number {
    const { bytes } = this.text;
    let at = start;
    for (let place = 0; place < columns.length; place++) {
      if (place > 0 && bytes[at] !== COMMA) return -1;
      at = this.readCell(columns[place]!, this.skipSpace(at + 1));
      if (at < 0) return -1;
      at = this.skipSpace(at);
    }
    return bytes[at] === CLOSE_BRACKET ? at + 1 : -1;
  }

  private readObject(start: number, isOuter: boolean): number {
    const { filledBy } = this;
    const { bytes, view } = this.text;
    const number = (this.objectNumber = (this.objectNumber + 1) & 0x3fffffff);
    let missing = filledBy.length;
    let previous = this.opening;
    let at = start;
    do {
      at = this.skipSpace(at + 1);
      const key = previous.next?.spelling.isAt(view, at) ? previous.next : this.findKey(at);
      if (!key) return -1;
      previous = previous.next = key;
      at = this.skipSpace(at + key.spelling.length);
      if (bytes[at] !== COLON) return -1;
      at = this.skipSpace(at + 1);
      const { column } = key;
      if (column === NO_COLUMN) {
        if (isOuter && key.mayWrap && bytes[at] === OPEN_BRACKET) return -1;
      } else {
        if (filledBy[column] === number) return -1;
        filledBy[column] = number;
        missing--;
      }
      at = this.readCell(column, at);
      if (at < 0) return -1;
      at = this.skipSpace(at);
    } while (bytes[at] === COMMA);
    const isWhole = missing === 0 || (missing < filledBy.length && this.fillWithNulls(number));
    return isWhole && bytes[at] === CLOSE_BRACE ? at + 1 : -1;
  }

  private fillWithNulls(objectNumber: number): boolean {
    const { filledBy } = this;
    for (let column = 0; column < filledBy.length; column++)
      if (filledBy[column] !== objectNumber && !this.cells.setNull(column)) return false;
    return true;
  }

  private findKey(start: number): Key | undefined {
    for (const key of this.keys.values()) if (key.spelling.isAt(this.text.view, start)) return key;
    return undefined;
  }

  private readCell(column: number, start: number): number {
    const { cells } = this;
    const { bytes } = this.text;
    const first = bytes[start]!;
    if (first === QUOTE) {
      const end = cells.read(column, start + 1, QUOTES, BACKSLASHES);
      if (end < 0) return -1;
      return bytes[end] === QUOTE ? end + 1 : this.readEscaped(column, start, end);
    }
    if (column === NO_COLUMN) return this.skipValue(start, 0);
    if (NULL_WORD.isAt(this.text.view, start))
      return cells.setNull(column) ? start + NULL_WORD.length : -1;
    if (cells.isNumeric(column)) {
      const digit = first === MINUS ? start + 1 : start;
      const hasLeadingZero = bytes[digit] === ZERO && (bytes[digit + 1]! - ZERO) >>> 0 < 10;
      return hasLeadingZero ? -1 : cells.read(column, start, QUOTES, QUOTES);
    }
    const end = wordEnd(bytes, start);
    const word = textOf(bytes, start, end);
    const kind = kindOfWord(word);
    // `1e3` is a whole number only to the careful reader.
    const isPlain =
      kind === "boolean" || (kind === "number" && (this.isText[column] || !/[.e]/i.test(word)));
    return isPlain && cells.parse(column, word) ? end : -1;
  }

  /** Reads the string at `start`, which is plain only up to `stop`. */
  private readEscaped(column: number, start: number, stop: number): number {
    const { bytes, end } = this.text;
    let close = stop;
    while (bytes[close] === BACKSLASH && close + 1 < end)
      close = this.cells.skipText(close + 2, QUOTES, BACKSLASHES);
    const cell = bytes[close] === QUOTE ? parseString(textOf(bytes, start, close + 1)) : undefined;
    return cell !== undefined && this.cells.parse(column, cell) ? close + 1 : -1;
  }

  private skipValue(start: number, depth: number): number {
    const { bytes } = this.text;
    const first = bytes[start];
    if (first === QUOTE) return this.readCell(NO_COLUMN, start);
    if (first !== OPEN_BRACKET && first !== OPEN_BRACE) return skipWord(bytes, start);
    const close = first === OPEN_BRACKET ? CLOSE_BRACKET : CLOSE_BRACE;
    let at = this.skipSpace(start + 1);
    if (bytes[at] === close) return at + 1;
    for (; depth < MAX_SKIPPED_DEPTH; at = this.skipSpace(at + 1)) {
      if (first === OPEN_BRACE) {
        at = bytes[at] === QUOTE ? this.readCell(NO_COLUMN, at) : -1;
        if (at < 0 || bytes[(at = this.skipSpace(at))] !== COLON) break;
        at = this.skipSpace(at + 1);
      }
      at = this.skipValue(at, depth + 1);
      if (at < 0) break;
      at = this.skipSpace(at);
      if (bytes[at] !== COMMA) return bytes[at] === close ? at + 1 : -1;
    }
    return -1;
  }

  private skipSpace(start: number): number {
    const { bytes } = this.text;
    let at = start;
    for (let byte = bytes[at]!; byte <= SPACE; byte = bytes[++at]!) {
      if (byte === LINE_FEED) this.line++;
      else if (byte !== SPACE && byte !== TAB && (byte !== RETURN || bytes[at + 1] !== LINE_FEED))
        break;
    }
    return at;
  }
}

function wordEnd(bytes: Uint8Array, start: number): number {
  let at = start;
  for (let byte = bytes[at]!; byte > SPACE; byte = bytes[++at]!)
    if (byte === COMMA || byte === CLOSE_BRACKET || byte === CLOSE_BRACE) break;
  return at;
}

function skipWord(bytes: Uint8Array, start: number): number {
  const end = wordEnd(bytes, start);
  return kindOfWord(textOf(bytes, start, end)) === undefined ? -1 : end;
}
