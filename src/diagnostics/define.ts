import { type Diagnostic, locate, type Severity } from "./diagnostic.js";
import type { Span } from "./source.js";

export interface Wording {
  readonly message: string;
  readonly label?: string;
  readonly hint?: string;
  readonly notes?: readonly { readonly span: Span; readonly message: string }[];
}

/** What the reference page says about a code. */
export interface CatalogueEntry {
  readonly code: string;
  readonly severity: Severity;
  readonly explanation: string;
  /** A program that gets this diagnostic and no other. */
  readonly example?: string;
}

export interface DiagnosticKind<Details> extends CatalogueEntry {
  at(span: Span, details: Details): Diagnostic;
}

export function define<Details = void>(
  entry: CatalogueEntry,
  word: (details: Details) => Wording,
): DiagnosticKind<Details> {
  return {
    ...entry,
    at(span, details) {
      const { message, notes = [], ...rest } = word(details);
      return {
        code: entry.code,
        severity: entry.severity,
        message,
        ...locate(span),
        ...rest,
        notes: notes.map((note) => ({ message: note.message, ...locate(note.span) })),
      };
    },
  };
}
