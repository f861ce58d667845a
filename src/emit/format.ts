import { format, type Options, resolveConfig } from "prettier";
import { InputError, messageOf } from "../diagnostics/failure.js";
import { type Move, moveMarks } from "./marks.js";
import type { GeneratedModule } from "./print.js";
import ts from "./typescript.cjs";

/** Settings that would keep the module unformatted, or push its header off the first line. */
const FIXED: Options = { parser: "typescript", requirePragma: false, insertPragma: false };

/** Prettier adds, drops and regroups these. It keeps every other node, in its order. */
const UNSTABLE = new Set([
  ts.SyntaxKind.BinaryExpression,
  ts.SyntaxKind.EmptyStatement,
  ts.SyntaxKind.IntersectionType,
  ts.SyntaxKind.ParenthesizedExpression,
  ts.SyntaxKind.ParenthesizedType,
  ts.SyntaxKind.SemicolonClassElement,
  ts.SyntaxKind.UnionType,
]);

/** Formats a module as its project's Prettier would format `file`, or by Prettier's defaults. */
export async function formatModule(
  module: GeneratedModule,
  file: string | undefined,
): Promise<GeneratedModule> {
  const code = await formatCode(module.code, file);
  return { code, marks: () => moveMarks(module.marks(), movesBetween(module.code, code)) };
}

export async function formatCode(code: string, file: string | undefined): Promise<string> {
  if (file === undefined) return format(spacedOut(code), FIXED);
  try {
    // Without the cache, a watcher sees the settings change.
    const settings = await resolveConfig(file, { editorconfig: true, useCache: false });
    return await format(spacedOut(code), { ...settings, ...FIXED, filepath: file });
  } catch (error) {
    throw new InputError(`cannot apply the Prettier settings for ${file}: ${messageOf(error)}`, {
      cause: error,
    });
  }
}

/** Puts back the blank lines between declarations, which stripping types removes. */
function spacedOut(code: string): string {
  const { statements } = parse(code);
  const parts = statements.map((statement, position) => {
    const gap = position === 0 || ts.isImportDeclaration(statement) ? "" : "\n";
    return gap + code.slice(statement.pos, statement.end);
  });
  return parts.join("") + code.slice(statements.end);
}

function movesBetween(before: string, after: string): Move[] {
  const [from, to] = [landmarks(before), landmarks(after)];
  if (from.length !== to.length)
    throw new InputError("cannot make a source map, as a Prettier plugin has changed the code");
  return from.map((offset, position) => [offset, to[position]!]);
}

/** Where each node starts and ends. Imports are left out, as some Prettier plugins merge them. */
function landmarks(code: string): number[] {
  const file = parse(code);
  const offsets: number[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isImportDeclaration(node)) return;
    const counts = !UNSTABLE.has(node.kind);
    if (counts) offsets.push(node.getStart(file));
    ts.forEachChild(node, visit);
    if (counts) offsets.push(node.end);
  };
  file.statements.forEach(visit);
  return offsets;
}

function parse(code: string): ts.SourceFile {
  return ts.createSourceFile("module.ts", code, ts.ScriptTarget.Latest);
}
