// A line break can end an Eclexia statement, so the breaks that an author put within one are kept.
// Everything else is laid out afresh: a statement to a line, indentation, spaces, and long lists.
import { builders } from "prettier/doc";
import type { ParsedFile } from "../../syntax/file.js";
import {
  type Doc,
  enclosed,
  fileOf,
  filled,
  gapBefore,
  hasCommentAtEdge,
  newLineBefore,
} from "../../syntax/layout/gaps.js";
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
} from "../../syntax/layout/words.js";
import { Roles } from "./roles.js";
import { touches } from "./spacing.js";

const { breakParent, group, hardline, indent, line, softline } = builders;

type Pieces = readonly Piece[];

export function layOut(file: ParsedFile): Doc {
  const words = wordsOf(file);
  const end = words.pop()!;
  const printer = new Printer(new Roles(file));
  return fileOf(printer.itemsOf(nested(words), true), end, (item) => printer.item(item));
}

function isBraces(piece: Piece | undefined): piece is Brackets {
  return piece !== undefined && isBrackets(piece) && piece.open.text === "{";
}

class Printer {
  constructor(private readonly roles: Roles) {}

  /** Splits the inside of brackets into statements, fields, arguments or the like. */
  itemsOf(pieces: Pieces, hasStatements: boolean): Pieces[] {
    const { infix, closures, ends, annotationCommas } = this.roles;
    // The commas in `Map<K, V>` and `|a, b|` end no item.
    let unclosed = 0;
    return cut(pieces, (before, after) => {
      if (before.kind === "sign" && !infix.has(before.start)) {
        if (before.text === "<" || closures.has(before.start)) unclosed++;
        else if (before.text === ">" || before.text === "|") unclosed--;
      }
      if (unclosed > 0 || /^[,;]$/.test(after.text)) return false;
      if (hasStatements && (ends.has(before.end) || before.text === ";")) return true;
      return before.text === "," && !annotationCommas.has(before.start);
    });
  }

  /** One statement, field or argument. Its lines after the first are indented. */
  item(pieces: Pieces): Doc {
    const printed: Doc[] = [];
    // Attributes and annotations above a declaration are level with it.
    const level = pieces.findIndex((piece) => this.roles.items.has(firstWord(piece).start));
    let indentedFrom = Infinity;
    let isAnnotated = false;
    let chainStart: number | undefined;
    pieces.forEach((piece, index) => {
      const word = firstWord(piece);
      const before = pieces[index - 1];
      if (before) {
        const joinsLineAbove = word.text === "else" || (word.text === "{" && !isAnnotated);
        const isBroken = startsLine(word) && (word.comments.length > 0 || !joinsLineAbove);
        const space = touches(lastWord(before), word, this.roles) ? "" : " ";
        const gap = gapBefore(word, isBroken ? hardline : space);
        const isIndented = isBroken && index > level && !/^(\{|else)$/.test(word.text);
        if (isIndented) indentedFrom = Math.min(indentedFrom, word.start);
        isAnnotated ||= isIndented && word.text.startsWith("@");
        printed.push(isIndented || this.beginsAfter(piece, indentedFrom) ? indent(gap) : gap);
      }
      if (!isBrackets(piece)) return void printed.push(piece.text);
      const inner = isBraces(piece) ? this.braces(piece, before) : this.list(piece);
      if (isBraces(piece)) chainStart ??= printed.length;
      printed.push(this.beginsAfter(piece, indentedFrom) ? indent(inner) : inner);
      // The blocks of an `if` and its `else` are all on one line, or none of them is.
      const next = pieces[index + 1];
      if (isBraces(piece) && !(next && firstWord(next).text === "else")) {
        printed.push(group(printed.splice(chainStart!)));
        chainStart = undefined;
      }
    });
    return printed;
  }

  /** Braces are indented with the `if` or `fn` that they belong to, however long its heading is. */
  private beginsAfter(piece: Piece, offset: number): boolean {
    const owner = isBraces(piece) ? this.roles.owners.get(piece.close.end) : undefined;
    return (owner ?? firstWord(piece).start) >= offset;
  }

  private braces(braces: Brackets, before: Piece | undefined): Doc {
    const items = this.itemsOf(braces.inside, true);
    if (items.length === 0) return enclosed(braces, "", "");
    const isOpen =
      items.some((item) => startsLine(firstWord(item[0]!))) ||
      items.slice(0, -1).some((item) => lastWord(item.at(-1)!).text !== ",") ||
      this.roles.tables.has(braces.close.end);
    const padding = before && lastWord(before).text === "::" ? softline : line;
    return [
      enclosed(braces, this.lines(items, padding, isOpen), padding),
      isOpen ? breakParent : "",
    ];
  }

  private list(brackets: Brackets): Doc {
    const items = this.itemsOf(brackets.inside, false);
    if (items.length === 0) return enclosed(brackets, "", "");
    const last = items.at(-1)!.at(-1)!;
    const isOpen =
      items.some((item) => startsLine(firstWord(item[0]!))) ||
      (items.length > 1 && lastWord(last).text === ",");
    // A closure's block can open without the call around it doing so.
    if (!isOpen && !hasCommentAtEdge(brackets) && (items.length === 1 || isBraces(last))) {
      const inside = items.map((item, index) => [
        index > 0 ? gapBefore(firstWord(item[0]!), " ") : "",
        this.item(item),
      ]);
      return [brackets.open.text, inside, brackets.close.text];
    }
    const table = brackets.open.text === "[" && filled(items, (item) => this.item(item));
    const content = table ? [softline, table] : this.lines(items, softline, isOpen);
    return group(enclosed(brackets, content, softline), { shouldBreak: isOpen });
  }

  private lines(items: readonly Pieces[], padding: Doc, isOpen: boolean): Doc {
    const gapAt = (word: Word, isFirst: boolean): Doc =>
      isOpen
        ? newLineBefore(word, isFirst ? "but the first" : "all")
        : gapBefore(word, isFirst ? padding : line);
    return items.map((item, index) => [gapAt(firstWord(item[0]!), index === 0), this.item(item)]);
  }
}
