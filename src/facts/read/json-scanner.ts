// Walks JSON one value at a time, as it streams past. Unlike `JSON.parse` it knows the line of each
// value, keeps the digits of numbers, and passes over comments and trailing commas.
import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  LINE_FEED,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  RETURN,
  SLASH,
  SPACE,
  STAR,
  TAB,
  textOf,
} from "../bytes.js";
import { showCell } from "../names.js";
import { refusal } from "./reading.js";
import type { TextWindow } from "./window.js";

/** The items of an array or an object are not kept. */
export interface JsonValue {
  readonly kind: "object" | "array" | "null" | "boolean" | "string" | "number";
  /** A string's content, and for other scalars their spelling. */
  readonly text: string;
  readonly line: number;
}

/** What `peek` gives at the end of the file. */
export const END = -1;
export const MAX_DEPTH = 500;

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
const ENDS_WORD = new Set([
  QUOTE,
  COMMA,
  COLON,
  SLASH,
  OPEN_BRACKET,
  CLOSE_BRACKET,
  OPEN_BRACE,
  CLOSE_BRACE,
]);

export function kindOfWord(word: string): JsonValue["kind"] | undefined {
  if (word === "true" || word === "false") return "boolean";
  return word === "null" ? "null" : NUMBER.test(word) ? "number" : undefined;
}

/** The content of a string in quotes, unless it is malformed. */
export function parseString(spelling: string): string | undefined {
  try {
    return JSON.parse(spelling) as string;
  } catch {
    return undefined;
  }
}

export class JsonScanner {
  constructor(private readonly text: TextWindow) {}

  /** Passes over spaces and comments, and gives the byte that follows them. */
  peek(): number {
    const { text } = this;
    for (let byte = this.byteAt(0); ; byte = this.byteAt(0)) {
      if (byte === SPACE || byte === TAB || byte === LINE_FEED || byte === RETURN) this.step();
      else if (byte !== SLASH) return byte;
      else if (this.byteAt(1) === STAR) this.skipBlockComment();
      else if (this.byteAt(1) === SLASH) text.takeLine(true);
      else return byte;
    }
  }

  /** Consumes the next byte if it is the one given. */
  accept(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.text.at++;
    return true;
  }

  /** Calls `read` at each item of an array whose bracket has been consumed. `read` must consume it. */
  items(read: () => void): void {
    this.sequence(CLOSE_BRACKET, read);
  }

  /** The same for the values in an object. */
  members(read: (key: string) => void): void {
    this.sequence(CLOSE_BRACE, () => {
      if (this.peek() !== QUOTE) throw this.unexpected("a key in double quotes");
      const key = this.value().text;
      if (!this.accept(COLON)) throw this.unexpected('":"');
      read(key);
    });
  }

  value(depth = 0): JsonValue {
    const first = this.peek();
    const { text } = this;
    const { line } = text;
    if (depth > MAX_DEPTH) throw refusal(text, `this is nested over ${MAX_DEPTH} deep`);
    if (this.accept(OPEN_BRACKET)) {
      this.items(() => this.value(depth + 1));
      return { kind: "array", text: "", line };
    }
    if (this.accept(OPEN_BRACE)) {
      this.members(() => this.value(depth + 1));
      return { kind: "object", text: "", line };
    }
    const length = this.tokenLength();
    const spelling = textOf(text.bytes, text.at, text.at + length);
    const kind = first === QUOTE ? "string" : kindOfWord(spelling);
    if (kind === undefined) throw this.unexpected("a value");
    const content = kind === "string" ? parseString(spelling) : spelling;
    if (content === undefined) throw this.invalid(`${showCell(spelling)} is malformed`);
    text.at += length;
    return { kind, text: content, line };
  }

  private sequence(close: number, read: () => void): void {
    while (!this.accept(close)) {
      read();
      if (this.peek() !== close && !this.accept(COMMA))
        throw this.unexpected(`"," or "${String.fromCharCode(close)}"`);
    }
  }

  /** Of the string, word or punctuation that starts here. A string ends with its line at the latest. */
  private tokenLength(): number {
    const first = this.byteAt(0);
    if (first === END) return 0;
    let length = 1;
    if (first === QUOTE) {
      for (let byte = this.byteAt(length); byte >= SPACE; byte = this.byteAt(length)) {
        length += byte === BACKSLASH && this.byteAt(length + 1) >= SPACE ? 2 : 1;
        if (byte === QUOTE) break;
      }
    } else if (!ENDS_WORD.has(first)) {
      while (this.byteAt(length) > SPACE && !ENDS_WORD.has(this.byteAt(length))) length++;
    }
    return length;
  }

  private skipBlockComment(): void {
    const { file, line } = this.text;
    this.text.at += 2;
    while (this.byteAt(0) !== STAR || this.byteAt(1) !== SLASH) {
      if (this.byteAt(0) === END)
        throw refusal({ file, line }, "this is not valid JSON: a comment is not closed");
      this.step();
    }
    this.text.at += 2;
  }

  /** Consumes one byte, which may end a line. */
  private step(): void {
    const byte = this.byteAt(0);
    if (byte === LINE_FEED || (byte === RETURN && this.byteAt(1) !== LINE_FEED)) this.text.line++;
    this.text.at++;
  }

  /** Looks ahead without consuming anything. */
  private byteAt(offset: number): number {
    const { text } = this;
    while (text.at + offset >= text.end) if (!text.refill()) return END;
    return text.bytes[text.at + offset]!;
  }

  private unexpected(wanted: string): Error {
    const length = this.tokenLength();
    const found = length === 0 ? "the end of the file" : showCell(this.text.peek(length));
    return this.invalid(`expected ${wanted}, found ${found}`);
  }

  private invalid(cause: string): Error {
    return refusal(this.text, `this is not valid JSON: ${cause}`);
  }
}
