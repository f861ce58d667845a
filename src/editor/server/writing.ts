// The requests that help to write a program: completion, signatures, rename, fixes and formatting.
import {
  CodeActionKind,
  type Connection,
  LSPErrorCodes,
  type Position,
  type Range,
  ResponseError,
  type SignatureInformation,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { InputError } from "../../diagnostics/failure.js";
import type { Entity } from "../../syntax/names.js";
import { completionsAt, signatureAt } from "../completion.js";
import { fixesFor } from "../fixes.js";
import { Unparsable } from "../format.js";
import type { Edit } from "../program.js";
import { usesAt } from "../references.js";
import { checkRenamable, rename } from "../rename.js";
import { type Documents, pathOf } from "./documents.js";
import { KINDS, rangeOf, rangeOfLocation, toDiagnostic } from "./protocol.js";

export function answerWriting(connection: Connection, documents: Documents): void {
  const toWorkspaceEdit = (edits: readonly Edit[]): WorkspaceEdit => {
    const uriOf = documents.uris();
    const changes: Record<string, TextEdit[]> = {};
    for (const { span, text } of edits)
      (changes[uriOf(span.source.name)] ??= []).push({ range: rangeOf(span), newText: text });
    return { changes };
  };

  connection.onCompletion(({ textDocument, position, context }) => {
    const view = documents.viewOf(textDocument, position);
    if (!view) return null;
    // A `.` or `:` opens a list of members in Eclexia. In a rule it ends something, and Enter comes next.
    const isPunctuation = /[.:]/.test(context?.triggerCharacter ?? "");
    const before = view.file.source.text.slice(0, view.offset);
    if (
      isPunctuation &&
      (view.language.name !== "eclexia" || !/(::|[^.]\.)$/.test(before.slice(-2)))
    )
      return null;
    const { start, candidates } = completionsAt(view);
    const range = rangeOf(view.file.spanOf({ start, end: view.offset }));
    return candidates.map(({ name, kind, signature, doc }, index) => ({
      label: name,
      kind: KINDS[kind].completion,
      detail: signature,
      documentation: doc && { kind: "markdown" as const, value: doc },
      sortText: String(index).padStart(6, "0"),
      textEdit: { range, newText: name },
    }));
  });

  connection.onSignatureHelp(({ textDocument, position }) => {
    const view = documents.viewOf(textDocument, position);
    const found = view && signatureAt(view);
    return (
      found && {
        signatures: [toSignature(found.entity)],
        activeSignature: 0,
        activeParameter: found.active,
      }
    );
  });

  connection.onPrepareRename(({ textDocument, position }) =>
    refusable(() => {
      const view = documents.viewOf(textDocument, position);
      const mention = view?.program.mentionAt(view.file, view.offset);
      if (mention) checkRenamable(mention);
      return mention && rangeOf(mention.span);
    }),
  );

  connection.onRenameRequest(({ textDocument, position, newName }) =>
    refusable(() => {
      const view = documents.viewOf(textDocument, position);
      const uses = view ? usesAt(view, documents.programsOf) : [];
      return uses.length > 0 ? toWorkspaceEdit(rename(uses, newName)) : null;
    }),
  );

  connection.onCodeAction(({ textDocument, range }) => {
    const view = documents.viewOf(textDocument);
    return view?.program
      .diagnosticsIn(view.file)
      .filter((diagnostic) => overlap(rangeOfLocation(diagnostic), range))
      .flatMap((diagnostic) =>
        fixesFor(diagnostic, view.file, view.program).map((fix, index) => ({
          title: fix.title,
          kind: CodeActionKind.QuickFix,
          diagnostics: [toDiagnostic(diagnostic, documents.uris())],
          isPreferred: index === 0,
          edit: toWorkspaceEdit([fix]),
        })),
      );
  });

  connection.onDocumentFormatting(({ textDocument }) =>
    refusable(async () => {
      const view = documents.viewOf(textDocument);
      if (!view) return null;
      const { source } = view.file;
      const { formatFile } = await import("../format-file.js");
      const text = await formatFile(source, view.language, pathOf(textDocument.uri));
      return text === source.text
        ? []
        : [{ range: rangeOf({ source, start: 0, end: source.text.length }), newText: text }];
    }),
  );
}

/** Turns a refusal into an answer that the editor shows. Syntax errors are on show already. */
async function refusable<Result>(work: () => Result | Promise<Result>): Promise<Result | null> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Unparsable) return null;
    throw error instanceof InputError
      ? new ResponseError(LSPErrorCodes.RequestFailed, error.message)
      : error;
  }
}

/** Parameters are given by their offsets, since two may read the same, as in `edge(u32, u32)`. */
function toSignature({ signature, parameters = [], doc }: Entity): SignatureInformation {
  let end = signature.indexOf("(");
  return {
    label: signature,
    documentation: doc && { kind: "markdown", value: doc },
    parameters: parameters.map((parameter) => {
      const start = signature.indexOf(parameter, end);
      return { label: [start, (end = start + parameter.length)] };
    }),
  };
}

function overlap(a: Range, b: Range): boolean {
  const isBefore = (x: Position, y: Position): boolean =>
    (x.line - y.line || x.character - y.character) < 0;
  return !isBefore(a.end, b.start) && !isBefore(b.end, a.start);
}
