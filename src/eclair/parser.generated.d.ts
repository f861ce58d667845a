import type { parser } from "peggy";
import type { SourceFile, Span } from "../diagnostics/source.js";
import type { Declaration } from "./syntax.js";

interface Options {
  readonly grammarSource: SourceFile;
  /** Throws to abandon the parse. */
  readonly checkNesting: (what: "expression" | "body", depth: number, span: Span) => void;
}

export function parse(
  text: string,
  options: Options & { startRule: "Program" },
): (Declaration | { kind: "broken"; span: Span })[];
export function parse(text: string, options: Options & { startRule: "Declaration" }): Declaration;

export const SyntaxError: new () => parser.SyntaxError;
