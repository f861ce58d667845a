import { EclexiaError, tooLarge } from "./errors.js";
import type { Int } from "./int.js";
import { byteLength, noteSlice, noteSum, unitAt } from "./utf8.js";

/** V8's limit, which is the lowest of the engines'. */
const MAX_LENGTH = 2 ** 29 - 24;

export function addText(a: string, b: string, site: string): string {
  if (a.length + b.length > MAX_LENGTH) throw tooLarge(site);
  const sum = a + b;
  noteSum(sum, a, b, site);
  return sum;
}

export function joinText(parts: readonly string[], delimiter: string, site: string): string {
  let length = -delimiter.length;
  for (const part of parts) length += part.length + delimiter.length;
  if (length > MAX_LENGTH) throw tooLarge(site);
  return parts.join(delimiter);
}

/** Keeps empty pieces. An empty delimiter gives the code points. */
export function splitText(text: string, delimiter: string): string[] {
  return delimiter === "" ? [...text] : text.split(delimiter);
}

/** The text between two offsets, which count bytes as `len` does. */
export function sliceText(text: string, start: Int, end: Int, site: string): string {
  const [from, to] = [boundary(text, start, site), boundary(text, end, site)];
  if (from > to) throw badOffset(`the start ${start} is past the end ${end}`, site);
  const slice = text.slice(from, to);
  noteSlice(slice, (end as number) - (start as number), text, site);
  return slice;
}

export function characterAt(text: string, offset: Int, site: string): string {
  const code = text.codePointAt(boundary(text, offset, site));
  if (code === undefined) throw outside(text, offset, site);
  return String.fromCodePoint(code);
}

function boundary(text: string, offset: Int, site: string): number {
  if (offset < 0 || offset > byteLength(text, site)) throw outside(text, offset, site);
  const unit = unitAt(text, offset as number, site);
  if (unit === undefined) throw badOffset(`offset ${offset} is inside a character`, site);
  return unit;
}

function outside(text: string, offset: Int, site: string): EclexiaError {
  return badOffset(`offset ${offset} is outside a string of length ${byteLength(text)}`, site);
}

function badOffset(problem: string, site: string): EclexiaError {
  return new EclexiaError("IndexOutOfBounds", problem, site);
}
