import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { SourceFile } from "../../diagnostics/source.js";
import { PastLimit } from "../limits.js";
import { parse as parseText } from "../parser.generated.js";
import type { Item, ItemOf } from "../syntax.js";
import { explainBroken } from "./errors.js";
import { scanLayout } from "./layout.js";

export interface ParsedFile {
  readonly source: SourceFile;
  readonly items: readonly Item[];
  readonly uses: readonly ItemOf<"use">[];
  readonly doc?: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** Each explanation reads to the end of the file, and the first few are those that help. */
const MAX_EXPLAINED = 20;

export function parse(
  source: SourceFile,
  startRule: "Program" | "Prelude" = "Program",
): ParsedFile {
  const layout = scanLayout(source);
  const uses = new Map<number, ItemOf<"use">>();
  try {
    const nodes = parseText(source.text, { startRule, grammarSource: source, layout, uses });
    const broken = nodes.filter((node) => node.kind === "broken").slice(0, MAX_EXPLAINED);
    // An unclosed item swallows the next ones, which then fail at the same place.
    const byPlace = new Map(
      broken
        .map(({ span }) => explainBroken(span))
        .map((found) => [`${found.line}:${found.column}`, found]),
    );
    return {
      source,
      items: nodes.filter((node) => node.kind !== "broken"),
      uses: [...uses.values()],
      doc: layout.moduleDoc,
      diagnostics: [...byPlace.values()],
    };
  } catch (error) {
    // Closures and `else if` nest without brackets, and have no height until they end.
    if (error instanceof RangeError) throw new PastLimit("height", { source, start: 0, end: 0 });
    throw error;
  }
}
