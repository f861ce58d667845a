// The bytes that give fact files their shape.

export const TAB = 9;
export const LINE_FEED = 10;
export const RETURN = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const STAR = 42;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const POINT = 46;
export const SLASH = 47;
export const ZERO = 48;
export const COLON = 58;
export const OPEN_BRACKET = 91;
export const BACKSLASH = 92;
export const CLOSE_BRACKET = 93;
export const OPEN_BRACE = 123;
export const CLOSE_BRACE = 125;

/** Up to this many bytes of ASCII are joined faster than a decoder is called. */
const SHORT_TEXT = 12;

const encoder = new TextEncoder();
// A byte-order mark at the start of a cell is a part of that cell.
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function utf8Of(text: string): Uint8Array {
  return encoder.encode(text);
}

/** Gives the number of bytes written. */
export function writeUtf8(text: string, target: Uint8Array): number {
  return encoder.encodeInto(text, target).written;
}

export function textOf(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > SHORT_TEXT) return decoder.decode(bytes.subarray(start, end));
  let text = "";
  for (let at = start; at < end; at++) {
    if (bytes[at]! >= 0x80) return decoder.decode(bytes.subarray(start, end));
    text += String.fromCharCode(bytes[at]!);
  }
  return text;
}

/** A word with `byte` in each of its four places, to compare with four bytes of text at once. */
export function fourTimes(byte: number): number {
  return Math.imul(byte, 0x01010101);
}

/**
 * Sets the top bit of the first byte in `word` that is a control character, or is one of two ASCII
 * characters, each given `fourTimes`. Later bytes may be marked as well. With no such byte it is 0.
 */
export function stopsIn(word: number, first: number, second: number): number {
  // Subtracting sets the top bit of a byte that was smaller, and `~word` rules out one that had it.
  const borrows =
    (word - 0x20202020) | ((word ^ first) - 0x01010101) | ((word ^ second) - 0x01010101);
  return borrows & ~word & 0x80808080;
}

/** The number of line breaks of any kind from `start` up to `end`. */
export function lineBreaksIn(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++)
    if (bytes[at] === LINE_FEED || (bytes[at] === RETURN && bytes[at + 1] !== LINE_FEED)) count++;
  return count;
}
