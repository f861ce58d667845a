import { lineText, positionAt, type Span } from "./source.js";

export type Severity = "error" | "warning";

/** A stretch of source text. Lines and columns count from 1, and the end is exclusive. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** The first line of the stretch, or a window on it that begins at `column`. */
  readonly excerpt: { readonly text: string; readonly column: number };
}

/** Another place that helps to understand a diagnostic. */
export interface Note extends Location {
  readonly message: string;
}

/** A problem in a program. It is plain data: it survives JSON, and renders without the source. */
export interface Diagnostic extends Location {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  /** A few words to show beside the marked text. */
  readonly label?: string;
  readonly hint?: string;
  readonly notes: readonly Note[];
}

const EXCERPT_LENGTH = 160;
const CONTEXT_BEFORE = 60;

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

export function inSourceOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const files = [...new Set(diagnostics.map(({ file }) => file))];
  return diagnostics.toSorted(
    (a, b) =>
      files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column,
  );
}

export function locate({ source, start, end }: Span): Location {
  const { line, column } = positionAt(source, start);
  const { line: endLine, column: endColumn } = positionAt(source, end);
  const text = lineText(source, line);
  const from = text.length > EXCERPT_LENGTH ? Math.max(column - 1 - CONTEXT_BEFORE, 0) : 0;
  const excerpt = { text: text.slice(from, from + EXCERPT_LENGTH), column: from + 1 };
  return { file: source.name, line, column, endLine, endColumn, excerpt };
}
