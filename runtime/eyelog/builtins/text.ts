import type { Machine } from "../machine.js";
import { textOf } from "../terms/print.js";
import { type Term, Text } from "../terms/term.js";

const CHARACTERS_PER_ITEM = 64;
/** The engine joins two strings by keeping both, and a long chain of joins is slow to collect. */
const STEPS_PER_JOIN = 6;

export function atomConcat(m: Machine, left: Term, right: Term): string | undefined {
  m.advance(STEPS_PER_JOIN);
  return withTexts(m, left, right, (a, b) => a + b);
}

export function strConcat(m: Machine, left: Term, right: Term): Term | undefined {
  m.advance(STEPS_PER_JOIN);
  return withTexts(m, left, right, (a, b) => new Text(a + b));
}

export function contains(m: Machine, text: Term, part: Term): boolean {
  return search(m, text, part, includes) === true;
}

export function notContains(m: Machine, text: Term, part: Term): boolean {
  return search(m, text, part, includes) === false;
}

export function matches(m: Machine, text: Term, pattern: Term): boolean {
  return search(m, text, pattern, includesAlternative) === true;
}

export function notMatches(m: Machine, text: Term, pattern: Term): boolean {
  return search(m, text, pattern, includesAlternative) === false;
}

function search(m: Machine, text: Term, part: Term, finds: typeof includes): boolean | undefined {
  return withTexts(m, text, part, (a, b) => {
    m.charge(a.length / CHARACTERS_PER_ITEM);
    return finds(a, b);
  });
}

function includes(text: string, part: string): boolean {
  return text.includes(part);
}

function includesAlternative(text: string, pattern: string): boolean {
  return pattern.split("|").some((piece) => text.includes(piece));
}

/** Gives nothing if either term is unbound. */
function withTexts<Result>(
  m: Machine,
  left: Term,
  right: Term,
  combine: (left: string, right: string) => Result,
): Result | undefined {
  const a = textOf(left, m);
  const b = textOf(right, m);
  if (a === undefined || b === undefined) return undefined;
  return combine(a, b);
}
