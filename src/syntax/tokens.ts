// The parsers skip comments and give up on a half-typed rule. Tokens do neither, so formatting,
// highlighting and completion start from them.

export type TokenKind = "comment" | "string" | "number" | "keyword" | "name" | "sign";

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** Splits any text into tokens, leaving out only white space. It never fails. */
export type Tokenizer = (text: string) => Token[];

/** The first pattern that matches wins. None may have a capturing group. */
export function tokenizer(patterns: readonly (readonly [TokenKind, RegExp])[]): Tokenizer {
  const any = new RegExp(patterns.map(([, { source }]) => `(${source})`).join("|"), "gu");
  return (text) =>
    Array.from(text.matchAll(any), (match) => ({
      kind: patterns[match.indexOf(match[0], 1) - 1]![0],
      text: match[0],
      start: match.index,
      end: match.index + match[0].length,
    }));
}

export function isOpening(token: Token | undefined): boolean {
  return token?.kind === "sign" && token.text !== "" && "([{".includes(token.text);
}

export function isClosing(token: Token | undefined): boolean {
  return token?.kind === "sign" && token.text !== "" && ")]}".includes(token.text);
}

/** A name or a keyword. Many words are keywords only in certain places. */
export function isWord(token: Token | undefined): boolean {
  return token?.kind === "name" || token?.kind === "keyword";
}

/** How many of the tokens start before `offset`. */
export function countBefore(tokens: readonly Token[], offset: number): number {
  let low = 0;
  for (let high = tokens.length; low < high;) {
    const middle = (low + high) >> 1;
    if (tokens[middle]!.start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many line breaks there are between two offsets. */
export function breaksBetween(text: string, start: number, end: number): number {
  return start === end ? 0 : (text.slice(start, end).match(/\r\n?|\n/g)?.length ?? 0);
}
