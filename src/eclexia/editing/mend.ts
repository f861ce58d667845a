// One bad line makes the parser drop a whole function, and with it the types of its variables. For
// an editor's sake, this blanks out such lines, so that the rest can be checked as usual.
import { positionAt, type SourceFile } from "../../diagnostics/source.js";
import type { ParsedFile } from "../../syntax/file.js";
import { parse } from "../parse/index.js";
import { tokenize } from "./tokens.js";

/** Each attempt parses the text again, and few lines are half typed at one time. */
const MAX_LINES = 3;

/** The result has the same length, so its offsets are those of the file. */
export function mended({ source, tree }: ParsedFile): SourceFile {
  const cuts = [0, ...tree.flatMap(({ span }) => [span.start, span.end])];
  const pieces = cuts.map((start, index) => {
    const text = source.text.slice(start, cuts[index + 1]);
    // Every other piece lies between two items that parsed. Without a body it has nothing to save.
    return index % 2 === 0 && text.includes("{") ? mendedPiece({ ...source, text }).text : text;
  });
  return { ...source, text: pieces.join("") };
}

function mendedPiece(source: SourceFile): SourceFile {
  let current = source;
  let line = firstErrorLine(current);
  for (let count = 0; count < MAX_LINES && line < Infinity; count++) {
    const attempts = suspectsFor(current, line).map((suspect) => {
      const attempt = withoutLine(current, suspect);
      return { attempt, reaches: firstErrorLine(attempt) };
    });
    const best = attempts.reduce((a, b) => (b.reaches > a.reaches ? b : a));
    if (best.reaches <= line) break;
    [current, line] = [best.attempt, best.reaches];
  }
  return current;
}

function firstErrorLine(source: SourceFile): number {
  return parse(source).diagnostics[0]?.line ?? Infinity;
}

/** After `f(` or `let y =`, the parser complains of a later line than the one that is at fault. */
function suspectsFor(source: SourceFile, errorLine: number): number[] {
  const unclosed: number[] = [];
  let lineAbove = errorLine;
  for (const { kind, text, start } of tokenize(source.text)) {
    const { line } = positionAt(source, start);
    if (line > errorLine) break;
    if (line < errorLine && kind !== "comment") lineAbove = line;
    if (text === "(" || text === "[") unclosed.push(line);
    if (text === ")" || text === "]") unclosed.pop();
  }
  return [...new Set([...unclosed.slice(-1), errorLine, lineAbove])];
}

/** Braces stay, so that blocks still close where they did. */
function withoutLine(source: SourceFile, line: number): SourceFile {
  const lines = source.text.split(/(?<=\n|\r(?!\n))/);
  const text = lines
    .map((each, index) => (index + 1 === line ? each.replace(/[^{}\r\n]/g, " ") : each))
    .join("");
  return { ...source, text };
}
