import { type Token, tokenizer } from "../../syntax/tokens.js";
import { isReserved } from "../parse/words.js";

// An operator is read a character at a time, as only the parser knows whether `>>` is a shift or
// the end of `Vec<Vec<Int>>`.
const split = tokenizer([
  ["comment", /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/],
  ["string", /"[^"\\]*(?:\\[^][^"\\]*)*"?/],
  ["number", /\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d)?[\p{L}\p{N}_]*/u],
  ["keyword", /@[a-z]+|#\[(?:"(?:[^"\\]|\\[^])*"|[^\]"])*\]?/],
  ["name", /[\p{L}_][\p{L}\p{M}\p{Nd}_]*/u],
  ["sign", /::|->|=>|\.\.|\S/],
]);

export function tokenize(text: string): Token[] {
  return split(text).map((token) =>
    token.kind === "name" && isReserved(token.text) ? { ...token, kind: "keyword" } : token,
  );
}
