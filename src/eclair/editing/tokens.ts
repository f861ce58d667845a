import { tokenizer } from "../../syntax/tokens.js";

/** Each of these is also a valid name. Before `(` it is taken for one. */
const KEYWORDS =
  /(?:input|output|count|distinct|sum|min|max|mean|order|by|desc|asc|limit|true|false|null)(?![\p{L}\p{M}\p{Nd}_(])/u;

export const tokenize = tokenizer([
  ["comment", /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/],
  ["string", /"[^"\\\r\n]*(?:\\[^\r\n][^"\\\r\n]*)*"?/],
  ["number", /\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/],
  ["keyword", /@[a-z]*/],
  ["keyword", KEYWORDS],
  ["name", /[\p{L}_][\p{L}\p{M}\p{Nd}_]*/u],
  ["sign", /:-|->|[!<>]=|\S/],
]);
