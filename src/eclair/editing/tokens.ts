import { isWord, type Token, tokenizer } from "../../syntax/tokens.js";

/** Each of these is also a valid name. Before `(` it is taken for one. */
const KEYWORDS =
  /(?:input|output|count|distinct|sum|min|max|mean|order|by|desc|asc|limit|true|false|null)(?![\p{L}\p{M}\p{Nd}_(])/u;

const scan = tokenizer([
  ["comment", /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/],
  ["string", /"[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*"?/],
  ["number", /\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/],
  ["keyword", /@[a-z]*/],
  ["keyword", KEYWORDS],
  ["name", /[\p{L}_][\p{L}\p{M}\p{Nd}_]*/u],
  ["sign", /:-|->|[!<>]=|\S/],
]);

/** After a field's name, as in `road(km:-1)`, `:-` is a colon and a minus. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let last: Token | undefined;
  let isAfterField = false;
  for (const token of scan(text)) {
    if (isAfterField && token.text === ":-") {
      const middle = token.start + 1;
      tokens.push({ ...token, text: ":", end: middle }, { ...token, text: "-", start: middle });
    } else {
      tokens.push(token);
    }
    if (token.kind === "comment") continue;
    isAfterField = isWord(token) && (last?.text === "(" || last?.text === ",");
    last = token;
  }
  return tokens;
}
