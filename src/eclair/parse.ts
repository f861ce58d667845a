import { limitExceeded } from "../diagnostics/catalogue/common.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { type SourceFile, type Span, textOf } from "../diagnostics/source.js";
import { commentAbove } from "./comments.js";
import { MAX_NESTING } from "./limits.js";
import { parse as parseText } from "./parser.generated.js";
import type { Declaration } from "./syntax.js";
import { explainBroken } from "./syntax-errors.js";

export interface ParsedProgram {
  readonly declarations: readonly Declaration[];
  readonly diagnostics: readonly Diagnostic[];
  /** The text of declarations that did not parse. What they may have meant is not held against the rest. */
  readonly brokenText: readonly string[];
}

class TooDeep extends Error {
  constructor(readonly span: Span) {
    super("An expression is nested too deeply");
  }
}

export function parse(sources: readonly SourceFile[]): ParsedProgram {
  const declarations: Declaration[] = [];
  const diagnostics: Diagnostic[] = [];
  const brokenText: string[] = [];
  try {
    for (const source of sources) {
      const options = { startRule: "Program", grammarSource: source, checkNesting } as const;
      let previousEnd = 0;
      for (const node of parseText(source.text, options)) {
        if (node.kind === "broken") {
          diagnostics.push(explainBroken(node.span));
          brokenText.push(textOf(node.span));
        } else if (node.kind === "rule") {
          declarations.push(node);
        } else {
          const gap = source.text.slice(previousEnd, node.span.start);
          declarations.push({ ...node, comment: commentAbove(gap, previousEnd === 0) });
        }
        previousEnd = node.span.end;
      }
    }
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    const hint = "name parts of the expression with `=`";
    const refusal = limitExceeded.at(error.span, {
      what: "levels of nesting",
      limit: MAX_NESTING,
      hint,
    });
    return { declarations: [], diagnostics: [refusal], brokenText: [textOf(error.span)] };
  }
  return { declarations, diagnostics, brokenText };
}

function checkNesting(depth: number, span: Span): void {
  if (depth > MAX_NESTING) throw new TooDeep(span);
}
