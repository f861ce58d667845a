// For strings. Positions and lengths count code points, where JavaScript counts UTF-16 units.
import { ValueError } from "../../errors.js";
import { compareText } from "../../text.js";

/** A recursion that doubles a string passes this in 26 rounds, well before the engine gives up. */
const MAX_LENGTH = 2 ** 26;

const SURROGATE = /[\ud800-\udfff]/;

/** Patterns are literals, so this holds no more than the programs themselves do. */
const patterns = /* @__PURE__ */ new Map<string, RegExp>();

export function textCat(...parts: readonly string[]): string {
  let whole = "";
  for (const part of parts) {
    checkLength(whole.length + part.length);
    whole += part;
  }
  return whole;
}

export function textLength(s: string): number {
  if (!SURROGATE.test(s)) return s.length;
  let length = 0;
  for (let at = 0; at < s.length; at = skip(s, at, 1)) length++;
  return length;
}

export function textSubstring(s: string, start: number, count: number): string {
  const from = skip(s, 0, start);
  return s.slice(from, skip(s, from, count));
}

export function textLower(s: string): string {
  return s.toLowerCase();
}

export function textUpper(s: string): string {
  return s.toUpperCase();
}

export function textTrim(s: string): string {
  return s.trim();
}

/** `replaceAll` would give a meaning to any `$` in `to`. */
export function textReplace(s: string, from: string, to: string): string {
  const parts = from === "" ? [s] : s.split(from);
  checkLength(s.length + (parts.length - 1) * (to.length - from.length));
  return parts.join(to);
}

export function textIndexOf(s: string, part: string): number | null {
  const at = s.indexOf(part);
  return at < 0 ? null : textLength(s.slice(0, at));
}

export function textStartsWith(s: string, part: string): boolean {
  return s.startsWith(part);
}

export function textEndsWith(s: string, part: string): boolean {
  return s.endsWith(part);
}

export function textContains(s: string, part: string): boolean {
  return s.includes(part);
}

export function textMatches(s: string, pattern: string): boolean {
  let whole = patterns.get(pattern);
  if (!whole) patterns.set(pattern, (whole = new RegExp(`^(?:${pattern})$`, "u")));
  return whole.test(s);
}

export function textIsOneOf(s: string, ...members: readonly string[]): boolean {
  return members.includes(s);
}

export function textOf(x: number | bigint | string | boolean): string {
  return String(x);
}

export function textMin(a: string, b: string): string {
  return compareText(a, b) < 0 ? a : b;
}

export function textMax(a: string, b: string): string {
  return compareText(a, b) > 0 ? a : b;
}

export function textCompare(a: string, b: string): number {
  return compareText(a, b);
}

/** A set, so that a part which occurs twice is one match in an aggregate. */
export function textSplit(s: string, separator: string): ReadonlySet<string> {
  return new Set(separator === "" ? s : s.split(separator));
}

/** The offset that lies `count` code points after `from`, or the end of `s`. */
function skip(s: string, from: number, count: number): number {
  let at = from;
  for (let left = count; left > 0 && at < s.length; left--)
    at += s.codePointAt(at)! > 0xffff ? 2 : 1;
  return at;
}

function checkLength(length: number): void {
  if (length > MAX_LENGTH)
    throw new ValueError(
      `A rule made a string of ${length} characters; the limit is ${MAX_LENGTH}`,
    );
}
