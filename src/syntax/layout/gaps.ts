// What is printed between two words. A comment stays on the line of the code before it, or on a
// line of its own, as it was written.
import { builders } from "prettier/doc";
import {
  type Brackets,
  type Comment,
  firstWord,
  type Piece,
  startsLine,
  type Word,
} from "./words.js";

export type Doc = builders.Doc;

const { fill, hardline, indent, join, line, lineSuffix } = builders;

/** The gap before `word`, which is just `separator` unless there are comments in it. */
export function gapBefore(word: Word, separator: Doc): Doc {
  if (word.comments.length === 0) return separator;
  if (startsLine(word)) return [commentsBefore(word), word.breaks > 0 ? hardline : " "];
  const comments = join(
    " ",
    word.comments.map(({ text }) => text),
  );
  return separator === "" ? [" ", comments] : [separator, comments, " "];
}

/** The gap before a word that begins a line. One blank line is kept where there was any. */
export function newLineBefore(word: Word, blankLines: BlankLines = "all"): Doc {
  const followsOwnComment = word.breaks === 0 && startsLine(word);
  const isBlank = word.breaks > 1 && (blankLines === "all" || word.comments.length > 0);
  return [commentsBefore(word, blankLines), followsOwnComment ? " " : lineBreak(isBlank)];
}

/** Which blank lines of a gap to keep. The first would be unsightly just after a bracket. */
type BlankLines = "all" | "but the first" | "none";

function commentsBefore({ comments }: Word, blankLines: BlankLines = "none"): Doc {
  return comments.map((comment, index) => {
    const { text, breaks } = comment;
    // A suffix does not count towards the width, so a long remark does not break up its code.
    if (breaks === 0) return endsLine(comment) ? lineSuffix([" ", text]) : [" ", text];
    const mayBeBlank = blankLines === "all" || (blankLines !== "none" && index > 0);
    return [lineBreak(mayBeBlank && breaks > 1), text];
  });
}

function endsLine({ text }: Comment): boolean {
  return !text.startsWith("/*");
}

function lineBreak(isBlank: boolean): Doc {
  return isBlank ? [hardline, hardline] : hardline;
}

/** Puts brackets around `content`, which begins with the gap before its first word. */
export function enclosed({ open, close }: Brackets, content: Doc, padding: Doc): Doc {
  const beforeClose = close.comments.length > 0 && startsLine(close) ? hardline : padding;
  return [open.text, indent([content, commentsBefore(close, "all")]), beforeClose, close.text];
}

/** Whether a comment stands directly inside either bracket. */
export function hasCommentAtEdge({ inside: [first], close }: Brackets): boolean {
  return close.comments.length > 0 || (first !== undefined && firstWord(first).comments.length > 0);
}

/** Fills lines with short items, such as a table of numbers. Gives nothing for any other list. */
export function filled(
  items: readonly (readonly Piece[])[],
  print: (item: readonly Piece[]) => Doc,
): Doc | undefined {
  const isShort = (item: readonly Piece[]): boolean =>
    item.length <= 3 && item.every((piece) => "comments" in piece && piece.comments.length === 0);
  return items.every(isShort) ? fill(join(line, items.map(print))) : undefined;
}

/** A whole file: each of `items` on a new line, and then the comments that `end` carries. */
export function fileOf(
  items: readonly (readonly Piece[])[],
  end: Word,
  print: (item: readonly Piece[]) => Doc,
): Doc {
  const first = items[0] ? firstWord(items[0][0]!) : end;
  if (first === end && end.comments.length === 0) return "";
  // Nothing goes before the first comment or word, not even the line break that others get.
  const [opening, ...others] = first.comments;
  const rest = { ...first, comments: others };
  const toFirstWord = startsLine(rest) ? newLineBefore(rest) : [commentsBefore(rest), " "];
  if (first === end) return [opening!.text, commentsBefore(rest, "all"), hardline];
  return [
    opening ? [opening.text, toFirstWord] : "",
    items.map((item, index) => [index > 0 ? newLineBefore(firstWord(item[0]!)) : "", print(item)]),
    commentsBefore(end, "all"),
    hardline,
  ];
}
