import type { parser } from "peggy";
import type { SourceFile, Span } from "../diagnostics/source.js";
import type { Clause } from "./syntax.js";

interface Options {
  readonly grammarSource: SourceFile;
  /** Terms inside more brackets than this become "deep" nodes. */
  readonly maxNesting: number;
  /** May be told of one escape several times, as the parser backtracks. */
  readonly onUnknownEscape?: (span: Span) => void;
}

export function parse(
  text: string,
  options: Options & { startRule: "Program" },
): (Clause | { kind: "broken"; span: Span })[];
export function parse(text: string, options: Options & { startRule: "Clause" }): Clause;

export const SyntaxError: new () => parser.SyntaxError;
