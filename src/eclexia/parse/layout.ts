import type { SourceFile } from "../../diagnostics/source.js";
import { checkLimit } from "../limits.js";

/** What the grammar cannot see from where it stands: enclosing brackets and doc comments. */
export interface Layout {
  /** The offset of the innermost open bracket, or -1. */
  bracketAt(offset: number): number;
  /** Whether that bracket is `(` or `[`, inside which a line break ends nothing. */
  inParentheses(offset: number): boolean;
  followsBrace(offset: number): boolean;
  /** The `///` lines before the token at `offset`. */
  docAt(offset: number): string | undefined;
  /** The `//!` lines. */
  readonly moduleDoc: string | undefined;
}

const TOKEN = /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)|"[^"\\]*(?:\\[^][^"\\]*)*"?|\w+|\S/g;

/** One pass over the text, which also refuses brackets nested past the limits. */
export function scanLayout(source: SourceFile): Layout {
  const { text } = source;
  const brackets = new Int32Array(text.length + 1);
  const docs = new Map<number, string>();
  const moduleLines: string[] = [];
  const open: number[] = [];
  let docLines: string[] = [];
  let braces = 0;
  let filled = 0;

  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (/^\/[/*]/.test(token)) {
      if (/^\/\/\/(?!\/)/.test(token)) docLines.push(token.replace(/^\/\/\/ ?/, ""));
      if (token.startsWith("//!")) moduleLines.push(token.replace(/^\/\/! ?/, ""));
      continue;
    }
    if (docLines.length > 0) docs.set(index, docLines.join("\n"));
    docLines = [];
    if (!"([{}])".includes(token)) continue;
    brackets.fill(open.at(-1) ?? -1, filled, index + 1);
    filled = index + 1;
    if ("([{".includes(token)) {
      const span = { source, start: index, end: index + 1 };
      checkLimit("brackets", open.push(index), span);
      if (token === "{") checkLimit("braces", ++braces, span);
    } else if (text[open.pop() ?? -1] === "{") {
      braces--;
    }
  }
  brackets.fill(open.at(-1) ?? -1, filled);

  return {
    bracketAt: (offset) => brackets[offset]!,
    inParentheses: (offset) => brackets[offset]! >= 0 && text[brackets[offset]!] !== "{",
    followsBrace: (offset) => text[offset - 1] === "}",
    docAt: (offset) => docs.get(offset),
    moduleDoc: moduleLines.length > 0 ? moduleLines.join("\n") : undefined,
  };
}
