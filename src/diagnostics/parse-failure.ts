// What the three parsers share in saying why a piece of text did not parse.
import type { parser } from "peggy";
import { syntax } from "./catalogue/common.js";
import type { Diagnostic } from "./diagnostic.js";
import { list } from "./phrases.js";
import type { Span } from "./source.js";

export interface ParseFailure {
  readonly offset: number;
  /** What could have stood there: literals in backticks, and the grammar's names for its rules. */
  readonly expected: readonly string[];
}

const MAX_SHOWN = 40;

/** `parseAgain` reads a broken piece without recovery, and so throws its parser's `SyntaxError`. */
export function failureOf(
  parseAgain: () => unknown,
  SyntaxError: new () => parser.SyntaxError,
): ParseFailure {
  try {
    parseAgain();
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const expected = (error.expected ?? []).flatMap((each) => {
      if (each.type === "literal") return `\`${each.text}\``;
      return each.type === "other" ? each.description : [];
    });
    return { offset: error.location.start.offset, expected: [...new Set(expected)] };
  }
  throw new Error("A broken piece of text parsed on its own");
}

/** The part of `span` that begins `offset` into it. */
export function partOf({ source, start }: Span, offset: number, length: number): Span {
  return { source, start: start + offset, end: start + offset + length };
}

export function unexpectedToken(
  span: Span,
  token: string,
  expected: readonly string[],
  hint: string | undefined,
): Diagnostic {
  const label = `expected ${list(expected, "or")}`;
  return syntax.at(span, {
    message: `${label}, found \`${token.slice(0, MAX_SHOWN)}\``,
    label,
    hint,
  });
}

/** `what` is the piece that was cut short. */
export function unexpectedEnd(
  span: Span,
  what: "declaration" | "clause" | "file",
  expected: readonly string[],
): Diagnostic {
  return syntax.at(span, {
    message: `expected ${list(expected, "or")}, but the ${what} ends here`,
    hint: what !== "file" && expected.includes("`.`") ? `end every ${what} with \`.\`` : undefined,
  });
}

export function unclosedComment(opening: Span): Diagnostic {
  return syntax.at(opening, { message: "this comment never ends", hint: "close it with `*/`" });
}
