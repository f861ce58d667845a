import type { SourceFile, Span } from "../diagnostics/source.js";
import { headerFor } from "./header.js";
import type { Mark } from "./marks.js";
import { originOf } from "./origin.js";
import { startsParagraph, type Statements } from "./statements.js";
import ts from "./typescript.cjs";

export interface GeneratedModule {
  /** As printed, this is unformatted TypeScript. */
  readonly code: string;
  /** Where the code came from. Only a source map asks, so other builds do not pay for it. */
  marks(): readonly Mark[];
}

/** A module as it was first printed. */
export interface TypedModule extends GeneratedModule {
  /** The same without what its functions do, which is most of it and has no bearing on its types. */
  outline(): string;
}

interface Writer {
  writeComment(text: string): void;
  writeLine(force?: boolean): void;
  getText(): string;
  getTextPos(): number;
}

/** The public printer does not tell where it put a node. The writer behind it does. */
const internals = ts as unknown as {
  createTextWriter(newLine: string): Writer;
  createPrinter(
    options: ts.PrinterOptions,
    handlers: ts.PrintHandlers,
  ): { writeNode(hint: ts.EmitHint, node: ts.Node, file: ts.SourceFile, writer: Writer): void };
};

/** Prints a generated module under its header, with a blank line between declarations. */
export function printModule(sources: readonly SourceFile[], statements: Statements): TypedModule {
  const outline = (): string => print(sources, statements.map(withoutBody)).code;
  return { ...print(sources, statements), outline };
}

function withoutBody(node: ts.Statement): ts.Statement {
  if (!ts.isFunctionDeclaration(node) || !node.type) return node;
  const { modifiers, asteriskToken, name, typeParameters, parameters, type } = node;
  const empty = ts.factory.createBlock([]);
  return ts.factory.updateFunctionDeclaration(
    node,
    modifiers,
    asteriskToken,
    name,
    typeParameters,
    parameters,
    type,
    empty,
  );
}

function print(sources: readonly SourceFile[], statements: Statements): GeneratedModule {
  const writer = internals.createTextWriter("\n");
  const marks: Mark[] = [];
  let current: Span | undefined;
  const mark = (origin: Span | undefined): void => {
    marks.push({ offset: writer.getTextPos(), origin: (current = origin) });
  };
  const printer = internals.createPrinter(
    { newLine: ts.NewLineKind.LineFeed },
    {
      isEmitNotificationEnabled: (node) => originOf(node) !== undefined || startsParagraph(node),
      onEmitNode(hint, node, emit) {
        const outer = current;
        if (startsParagraph(node)) writer.writeLine(true);
        mark(originOf(node) ?? outer);
        emit(hint, node);
        mark(outer);
      },
    },
  );

  const file = ts.createSourceFile("module.ts", "", ts.ScriptTarget.Latest);
  writer.writeComment(headerFor(sources));
  writer.writeLine();
  statements.forEach((statement, position) => {
    if (position === 0 || !ts.isImportDeclaration(statement)) writer.writeLine(true);
    printer.writeNode(ts.EmitHint.Unspecified, statement, file, writer);
    writer.writeLine();
  });
  return { code: writer.getText(), marks: () => marks };
}
