import type { parser } from "peggy";
import type { SourceFile, Span } from "../diagnostics/source.js";
import type { Layout } from "./parse/layout.js";
import type { Item, ItemOf } from "./syntax.js";

interface Options {
  readonly startRule: "Program" | "Prelude" | "Item";
  readonly grammarSource: SourceFile;
  readonly layout: Layout;
  /** Receives every `use`, however deeply it is nested, by its offset. */
  readonly uses: Map<number, ItemOf<"use">>;
}

export function parse(text: string, options: Options): (Item | { kind: "broken"; span: Span })[];

export const SyntaxError: new () => parser.SyntaxError;
