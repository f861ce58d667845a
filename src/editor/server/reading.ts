// The requests that help to read a program: hover, definition, references, symbols and colours.
import {
  type Connection,
  DocumentHighlightKind,
  type Location,
  SemanticTokensBuilder,
  type SymbolInformation,
} from "vscode-languageserver";
import type { Span } from "../../diagnostics/source.js";
import type { Mention } from "../../syntax/names.js";
import { outlineOf } from "../outline.js";
import { distinctMentions, usesAt } from "../references.js";
import type { Documents, View } from "./documents.js";
import { describe, KINDS, rangeOf, toSymbol } from "./protocol.js";

export const TOKEN_TYPES = [
  ...new Set(["comment", "string", "number", ...Object.values(KINDS).map(({ token }) => token)]),
];

export function answerReading(connection: Connection, documents: Documents): void {
  const locate = (spans: readonly Span[]): Location[] => {
    const uriOf = documents.uris();
    return spans.map((span) => ({ uri: uriOf(span.source.name), range: rangeOf(span) }));
  };

  connection.onHover(({ textDocument, position }) => {
    const view = documents.viewOf(textDocument, position);
    const mention = view && mentionIn(view);
    return (
      mention && {
        contents: describe(mention.entity, view.language.name),
        range: rangeOf(mention.span),
      }
    );
  });

  connection.onDefinition(({ textDocument, position }) => {
    const view = documents.viewOf(textDocument, position);
    if (!view) return null;
    const mention = mentionIn(view);
    if (!mention) return locate(importAt(view));
    const definitions = view.program
      .mentionsOf(mention.entity)
      .filter(({ declaration }) => declaration);
    return locate(definitions.map(({ span }) => span));
  });

  connection.onReferences(({ textDocument, position, context }) => {
    const view = documents.viewOf(textDocument, position);
    const mentions = view ? distinctMentions(usesAt(view, documents.programsOf)) : [];
    return locate(
      mentions
        .filter(({ declaration }) => context.includeDeclaration || !declaration)
        .map(({ span }) => span),
    );
  });

  connection.onDocumentHighlight(({ textDocument, position }) => {
    const view = documents.viewOf(textDocument, position);
    const entity = view && mentionIn(view)?.entity;
    return view?.program
      .mentionsIn(view.file)
      .filter((mention) => mention.entity === entity)
      .map(({ span, declaration }) => ({
        range: rangeOf(span),
        kind: declaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      }));
  });

  connection.onDocumentSymbol(({ textDocument }) => {
    const view = documents.viewOf(textDocument);
    return view && outlineOf(view.file, view.program).map(toSymbol);
  });

  connection.onWorkspaceSymbol(({ query }) => {
    const wanted = query.toLowerCase();
    return documents.files.flatMap((name): SymbolInformation[] => {
      const [program] = documents.programsOf(name);
      const outline = program ? outlineOf(program.file(name)!, program) : [];
      const found = outline.filter(({ entity }) => entity.name.toLowerCase().includes(wanted));
      const locations = locate(found.map((heading) => heading.name));
      return found.map(({ entity }, index) => ({
        name: entity.name,
        kind: KINDS[entity.kind].symbol,
        location: locations[index]!,
      }));
    });
  });

  connection.languages.semanticTokens.on(({ textDocument }) => {
    const view = documents.viewOf(textDocument);
    return view ? coloursOf(view) : { data: [] };
  });
}

function mentionIn({ program, file, offset }: View): Mention | undefined {
  return program.mentionAt(file, offset);
}

/** The start of the file that the import at the cursor names. */
function importAt({ program, file, offset }: View): Span[] {
  const node = file.tree.find(({ span }) => span.start <= offset && offset < span.end);
  const text = node ? file.source.text.slice(node.span.start, node.span.end) : "";
  return program.frontend
    .parse({ name: file.source.name, text })
    .imports.flatMap(
      (path) =>
        program.file(program.host.resolve(path, file.source.name))?.spanOf({ start: 0, end: 0 }) ??
        [],
    );
}

/** Comments, strings and keywords are included, so that an editor needs no grammar of its own. */
function coloursOf({ program, file }: View): { data: number[] } {
  const kinds = new Map(
    program.mentionsIn(file).map(({ span, entity }) => [span.start, KINDS[entity.kind].token]),
  );
  const builder = new SemanticTokensBuilder();
  for (const token of file.tokens) {
    const type = TOKEN_TYPES.indexOf(kinds.get(token.start) ?? token.kind);
    if (type < 0) continue;
    const { start } = rangeOf(file.spanOf(token));
    // Not every editor takes a token that runs over several lines.
    token.text.split(/\r\n?|\n/).forEach(({ length }, index) => {
      if (length > 0)
        builder.push(start.line + index, index === 0 ? start.character : 0, length, type, 0);
    });
  }
  return { data: builder.build().data };
}
