// What a formatter works on: a file's tokens, nested by their brackets, each with the comments that
// stand before it. A formatter that prints every word with its comments cannot lose one, and needs
// to know little of the grammar.
import type { ParsedFile } from "../file.js";
import { breaksBetween, isClosing, isOpening, type Token } from "../tokens.js";

export interface Comment extends Token {
  /** The number of line breaks directly before it. */
  readonly breaks: number;
}

/** A token of code. */
export interface Word extends Comment {
  readonly comments: readonly Comment[];
}

export interface Brackets {
  readonly open: Word;
  readonly inside: readonly Piece[];
  readonly close: Word;
}

export type Piece = Word | Brackets;

/** Deeper brackets stay plain words, as indenting them would make the text grow quadratically. */
const MAX_DEPTH = 40;

/** The last word is empty, and carries the comments that end the file. */
export function wordsOf({ source, tokens }: ParsedFile): Word[] {
  const words: Word[] = [];
  const { length } = source.text;
  const last: Token = { kind: "sign", text: "", start: length, end: length };
  let comments: Comment[] = [];
  let previousEnd = 0;
  for (const { kind, text, start, end } of [...tokens, last]) {
    const breaks = breaksBetween(source.text, previousEnd, start);
    previousEnd = end;
    if (kind === "comment") {
      comments.push({ kind, text, start, end, breaks });
    } else {
      words.push({ kind, text, start, end, breaks, comments });
      comments = [];
    }
  }
  return words;
}

/** The brackets must balance, as they do in a file that has parsed. */
export function nested(words: readonly Word[]): Piece[] {
  const levels: Piece[][] = [[]];
  let depth = 0;
  for (const word of words) {
    const level = levels.at(-1)!;
    if (isClosing(word) && depth-- <= MAX_DEPTH) {
      const inside = levels.pop()!;
      const outer = levels.at(-1)!;
      outer.push({ open: outer.pop() as Word, inside, close: word });
    } else {
      level.push(word);
      if (isOpening(word) && ++depth <= MAX_DEPTH) levels.push([]);
    }
  }
  return levels[0]!;
}

export function isBrackets(piece: Piece): piece is Brackets {
  return "inside" in piece;
}

export function firstWord(piece: Piece): Word {
  return isBrackets(piece) ? piece.open : piece;
}

export function lastWord(piece: Piece): Word {
  return isBrackets(piece) ? piece.close : piece;
}

/** Cuts `pieces` into runs, between each two neighbours for which `isCut` holds. */
export function cut(
  pieces: readonly Piece[],
  isCut: (before: Word, after: Word) => boolean,
): Piece[][] {
  const runs: Piece[][] = [];
  pieces.forEach((piece, index) => {
    if (index === 0 || isCut(lastWord(pieces[index - 1]!), firstWord(piece))) runs.push([]);
    runs.at(-1)!.push(piece);
  });
  return runs;
}

/** Whether the author began a new line anywhere between the word before and this one. */
export function startsLine({ breaks, comments }: Word): boolean {
  return breaks > 0 || comments.some((comment) => comment.breaks > 0);
}
