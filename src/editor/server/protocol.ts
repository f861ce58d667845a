// Phyllo's terms in those of the Language Server Protocol. Both count columns in UTF-16 units, but
// the protocol counts lines and columns from 0.
import {
  CompletionItemKind,
  type Diagnostic as ProtocolDiagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type DocumentSymbol,
  type MarkupContent,
  type Range,
  SymbolKind,
} from "vscode-languageserver";
import type { Diagnostic, Location } from "../../diagnostics/diagnostic.js";
import { type Position, positionAt, type Span } from "../../diagnostics/source.js";
import type { Entity, EntityKind } from "../../syntax/names.js";
import type { Heading } from "../outline.js";

export const KINDS: Readonly<
  Record<EntityKind, { completion: CompletionItemKind; symbol: SymbolKind; token: string }>
> = {
  relation: { completion: CompletionItemKind.Struct, symbol: SymbolKind.Struct, token: "function" },
  query: { completion: CompletionItemKind.Method, symbol: SymbolKind.Method, token: "method" },
  function: {
    completion: CompletionItemKind.Function,
    symbol: SymbolKind.Function,
    token: "function",
  },
  type: { completion: CompletionItemKind.Class, symbol: SymbolKind.Class, token: "type" },
  variant: {
    completion: CompletionItemKind.EnumMember,
    symbol: SymbolKind.EnumMember,
    token: "enumMember",
  },
  field: { completion: CompletionItemKind.Field, symbol: SymbolKind.Field, token: "property" },
  constant: {
    completion: CompletionItemKind.Constant,
    symbol: SymbolKind.Constant,
    token: "variable",
  },
  variable: {
    completion: CompletionItemKind.Variable,
    symbol: SymbolKind.Variable,
    token: "variable",
  },
  keyword: { completion: CompletionItemKind.Keyword, symbol: SymbolKind.Key, token: "keyword" },
};

export function rangeOf({ source, start, end }: Span): Range {
  return rangeBetween(positionAt(source, start), positionAt(source, end));
}

export function rangeOfLocation(location: Location): Range {
  return rangeBetween(location, { line: location.endLine, column: location.endColumn });
}

function rangeBetween(start: Position, end: Position): Range {
  return {
    start: { line: start.line - 1, character: start.column - 1 },
    end: { line: end.line - 1, character: end.column - 1 },
  };
}

export function toDiagnostic(
  diagnostic: Diagnostic,
  uriOf: (file: string) => string,
): ProtocolDiagnostic {
  const { code, severity, message, hint, notes } = diagnostic;
  return {
    range: rangeOfLocation(diagnostic),
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: "phyllo",
    message: hint === undefined ? message : `${message}\nhint: ${hint}`,
    tags: code.startsWith("unused") ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: notes.map((note) => ({
      message: note.message,
      location: { uri: uriOf(note.file), range: rangeOfLocation(note) },
    })),
  };
}

export function toSymbol({ entity, name, declaration, children }: Heading): DocumentSymbol {
  return {
    name: entity.name,
    detail: entity.signature,
    kind: KINDS[entity.kind].symbol,
    range: rangeOf(declaration),
    selectionRange: rangeOf(name),
    children: children.map(toSymbol),
  };
}

export function describe({ signature, doc }: Entity, language: string): MarkupContent {
  // A name in quotes may hold backticks, which must not close the fence.
  const longest = (signature.match(/`+/g) ?? []).reduce(
    (most, run) => Math.max(most, run.length),
    2,
  );
  const fence = "`".repeat(longest + 1);
  return {
    kind: "markdown",
    value: `${fence}${language}\n${signature}\n${fence}${doc ? `\n\n${doc}` : ""}`,
  };
}
