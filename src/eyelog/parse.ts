import { unknownEscape } from "../diagnostics/catalogue/eyelog.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { type SourceFile, type Span, textOf } from "../diagnostics/source.js";
import { MAX_NESTING } from "./limits.js";
import { parse as parseText } from "./parser.generated.js";
import type { Clause } from "./syntax.js";
import { explainBroken } from "./syntax-errors.js";

export interface ParsedProgram {
  readonly clauses: readonly Clause[];
  readonly diagnostics: readonly Diagnostic[];
  /** The names that broken clauses begin with. Calls to them are not reported as undefined. */
  readonly excused: ReadonlySet<string>;
}

export function parse(sources: readonly SourceFile[]): ParsedProgram {
  const clauses: Clause[] = [];
  const diagnostics: Diagnostic[] = [];
  const excused = new Set<string>();
  for (const source of sources) {
    const escapes = new Map<number, Span>();
    const onUnknownEscape = (span: Span): void => void escapes.set(span.start, span);
    const options = { grammarSource: source, maxNesting: MAX_NESTING, onUnknownEscape };
    for (const node of parseText(source.text, { ...options, startRule: "Program" })) {
      if (node.kind === "clause") {
        clauses.push(node);
      } else {
        diagnostics.push(explainBroken(node.span));
        excused.add(/^[^\s(]*/.exec(textOf(node.span))![0]);
      }
    }
    for (const span of escapes.values())
      diagnostics.push(unknownEscape.at(span, { escape: textOf(span) }));
  }
  return { clauses, diagnostics, excused };
}
