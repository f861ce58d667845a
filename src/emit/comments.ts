import { printable } from "../diagnostics/printable.js";
import ts from "./typescript.cjs";

/** Puts `text` above `node` as a doc comment. */
export function documented<Node extends ts.Node>(node: Node, text: string): Node {
  const lines = commentLines(text).map((line) => line.replaceAll("*/", "*\\/"));
  const body =
    lines.length === 1
      ? `* ${lines[0]} `
      : `*\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n `;
  return ts.addSyntheticLeadingComment(node, ts.SyntaxKind.MultiLineCommentTrivia, body, true);
}

/** Puts `text` above `node` as line comments. */
export function commented<Node extends ts.Node>(node: Node, text: string): Node {
  for (const line of commentLines(text)) {
    ts.addSyntheticLeadingComment(
      node,
      ts.SyntaxKind.SingleLineCommentTrivia,
      ` ${line}`.trimEnd(),
      true,
    );
  }
  return node;
}

/** Tools obey words such as these in comments, so a zero-width space disarms them. */
const DIRECTIVE =
  /(@)(?=ts-|jsx|license|preserve|internal|deprecated|__)|(#)(?=__|\s*source)|\b(eslint|prettier)(?=-)/g;

function commentLines(text: string): string[] {
  return text
    .split(/\r\n?|\n/)
    .map((line) => printable(line.replaceAll("\t", "  ")).replace(DIRECTIVE, "$&\u200B").trimEnd());
}
