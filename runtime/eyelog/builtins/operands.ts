// Built-ins read an operand by its text, so `"1"` and `'1'` count as the integer 1.
import { INTEGER_TEXT, type Integer, integerOfText } from "../terms/numbers.js";
import { Cons, deref, NIL, Numeral, type Term, Text } from "../terms/term.js";
import type { Machine } from "../machine.js";

const DOUBLE_TEXT = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const ZERO_TEXT = /^[^1-9]*(?:[eE]|$)/;
export const SMALLEST_NORMAL = 2.2250738585072014e-308;
const INT64_BOUND = 9223372036854775808n;

/** The text of a term that is neither a plain integer nor a computed float. */
export function writtenText(term: Term): string | undefined {
  if (typeof term === "string") return term;
  return term instanceof Text ? term.text : term instanceof Numeral ? term.spelling : undefined;
}

export function integerOf(input: Term): Integer | undefined {
  const term = deref(input);
  if (typeof term === "number" || typeof term === "bigint") return term;
  const text = writtenText(term);
  return text !== undefined && INTEGER_TEXT.test(text) ? integerOfText(text) : undefined;
}

export function int64Of(term: Term): Integer | undefined {
  const value = integerOf(term);
  if (typeof value !== "bigint") return value;
  return value >= -INT64_BOUND && value < INT64_BOUND ? value : undefined;
}

/** Nothing for a value that overflows a double or is too small for its full precision. */
export function doubleOf(input: Term): number | undefined {
  const term = deref(input);
  if (typeof term === "number") return term;
  const text = writtenText(term);
  let value: number;
  if (term instanceof Numeral) value = term.double;
  else if (typeof term === "bigint") value = Number(term);
  else if (text !== undefined && DOUBLE_TEXT.test(text)) value = Number(text);
  else return undefined;
  if (value === 0) return text === undefined || ZERO_TEXT.test(text) ? value : undefined;
  return Number.isFinite(value) && Math.abs(value) >= SMALLEST_NORMAL ? value : undefined;
}

/** The length of a proper list, or -1. */
export function lengthOf(m: Machine, list: Term): number {
  let length = 0;
  let rest = deref(list);
  for (; rest instanceof Cons; rest = deref(rest.tail)) m.checkSize(++length);
  return rest === NIL ? length : -1;
}

/** The items of a proper list. */
export function itemsOf(m: Machine, list: Term): Term[] | undefined {
  const items: Term[] = [];
  let rest = deref(list);
  for (; rest instanceof Cons; rest = deref(rest.tail)) m.checkSize(items.push(rest.head));
  return rest === NIL ? items : undefined;
}
