// The layout that Eclair and Eyelog share. A rule stays on one line if it fits and was written so;
// otherwise each clause gets a line:
//
//   path(x, z) :-
//     path(x, y),
//     edge(y, z).
import { builders } from "prettier/doc";
import type { ParsedFile } from "../file.js";
import { type Doc, enclosed, fileOf, filled, gapBefore, hasCommentAtEdge } from "./gaps.js";
import {
  type Brackets,
  cut,
  firstWord,
  isBrackets,
  lastWord,
  nested,
  type Piece,
  startsLine,
  type Word,
  wordsOf,
} from "./words.js";

const { group, indent, line, softline } = builders;

/** What differs between the two languages. */
export interface RuleStyle {
  /** Whether two neighbouring words have no space between them. */
  touches(before: Word, after: Word): boolean;
  /** Whether a part of a declaration that deserves a line of its own begins between them. */
  startsPart?(before: Word, after: Word): boolean;
}

export function layOutRules(file: ParsedFile, style: RuleStyle): Doc {
  const words = withSeparatorsFirst(wordsOf(file));
  const end = words.pop()!;
  const printer = new RulePrinter(style);
  const declarations = cut(nested(words), after("."));
  return fileOf(declarations, end, (pieces) => printer.declaration(pieces));
}

function after(sign: string): (before: Word) => boolean {
  return ({ kind, text }) => kind === "sign" && text === sign;
}

/** Moves each `,` and `;` in front of the comments before it, so that it never starts a line. */
function withSeparatorsFirst(words: Word[]): Word[] {
  words.forEach((word, index) => {
    if (word.comments.length === 0 || !(after(",")(word) || after(";")(word))) return;
    const next = words[index + 1]!;
    const [first, ...others] = next.comments;
    const moved = first ? [{ ...first, breaks: first.breaks + word.breaks }, ...others] : [];
    const breaks = first ? next.breaks : next.breaks + word.breaks;
    words[index] = { ...word, comments: [], breaks: 0 };
    words[index + 1] = { ...next, comments: [...word.comments, ...moved], breaks };
  });
  return words;
}

type Pieces = readonly Piece[];

class RulePrinter {
  constructor(private readonly style: RuleStyle) {}

  declaration(pieces: Pieces): Doc {
    const [head, body] = cut(pieces, after(":-"));
    const [heads, ...variants] = this.parts(head!);
    const printedHead = group([this.list(heads!), indent(this.further(variants))]);
    if (!body) return printedHead;
    const [clauses, ...parts] = this.parts(body);
    const first = firstWord(body[0]!);
    const printedBody = [gapBefore(first, line), this.list(clauses!), this.further(parts)];
    return group([printedHead, indent(printedBody)], { shouldBreak: startsLine(first) });
  }

  private parts(pieces: Pieces): Pieces[] {
    return cut(pieces, (before, next) => this.style.startsPart?.(before, next) ?? false);
  }

  private further(parts: readonly Pieces[]): Doc {
    return parts.map((part) => [gapBefore(firstWord(part[0]!), line), this.hanging(part)]);
  }

  /** Items between commas, or alternatives of them between semicolons. */
  private list(pieces: Pieces): Doc {
    const branches = cut(pieces, after(";"));
    if (branches.length > 1) return this.lines(branches, (branch) => this.hanging(branch));
    return this.lines(cut(pieces, after(",")), (item) => this.run(item));
  }

  /** A list that indents all its lines but the first, if it needs several. */
  private hanging(pieces: Pieces): Doc {
    const [first, ...others] = cut(pieces, after(","));
    const rest = others.map((item) => [gapBefore(firstWord(item[0]!), line), this.run(item)]);
    return group([this.run(first!), indent(rest)]);
  }

  private lines(items: readonly Pieces[], print: (item: Pieces) => Doc): Doc {
    return items.map((item, index) => [
      index > 0 ? gapBefore(firstWord(item[0]!), line) : "",
      print(item),
    ]);
  }

  /** Words that stay on one line, unless a comment or the brackets among them need more. */
  private run(pieces: Pieces): Doc {
    return pieces.map((piece, index) => {
      const printed = isBrackets(piece) ? this.brackets(piece) : piece.text;
      if (index === 0) return printed;
      const word = firstWord(piece);
      const space = this.style.touches(lastWord(pieces[index - 1]!), word) ? "" : " ";
      return [word.comments.length > 0 ? indent(gapBefore(word, space)) : space, printed];
    });
  }

  private brackets(brackets: Brackets): Doc {
    const { open, inside, close } = brackets;
    if (inside.length === 0) return enclosed(brackets, "", "");
    const items = cut(inside, (before) => after(",")(before) || after(";")(before));
    const isBraces = open.text === "{";
    if (items.length === 1 && !isBraces && !hasCommentAtEdge(brackets))
      return [open.text, this.run(inside), close.text];
    const padding = isBraces ? line : softline;
    const content =
      (open.text === "[" && filled(items, (item) => this.run(item))) || this.list(inside);
    return group(enclosed(brackets, [gapBefore(firstWord(inside[0]!), padding), content], padding));
  }
}
