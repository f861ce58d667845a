// Quick fixes. Most are read from a diagnostic's hint, so that the two cannot disagree.
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { offsetAt } from "../diagnostics/source.js";
import type { ParsedFile } from "../syntax/file.js";
import type { Fix } from "../syntax/names.js";
import { countBefore } from "../syntax/tokens.js";
import type { Program } from "./program.js";

const UNKNOWN_NAMES = new Set(["unknown-relation", "undefined-predicate"]);

export function fixesFor(diagnostic: Diagnostic, file: ParsedFile, program: Program): Fix[] {
  const { code, hint = "" } = diagnostic;
  const { source } = file;
  const start = offsetAt(source, diagnostic);
  // A diagnostic may mark a whole goal, where the hint is about the name that begins it.
  const word = file.code[countBefore(file.code, start)];
  const replace = (text: string): Fix[] =>
    word?.start === start
      ? [{ title: `Change to \`${text}\``, span: file.spanOf(word), text }]
      : [];

  // `path/2` says that the name is right, and the number of arguments wrong.
  const suggested = /did you mean `([^`]+)`/.exec(hint)?.[1];
  const fixes = suggested === undefined || /\/\d+$/.test(suggested) ? [] : replace(suggested);
  if (code.startsWith("singleton")) fixes.push(...replace("_"));
  if (/^end every \w+ with `\.`/.test(hint))
    fixes.push({ title: "Add `.`", span: file.spanOf({ start, end: start }), text: "." });
  const declaration = UNKNOWN_NAMES.has(code) && program.names.declarationFor?.(source, start);
  return declaration ? [...fixes, declaration] : fixes;
}
