import { tokenizer } from "../../syntax/tokens.js";

export const tokenize = tokenizer([
  ["comment", /%[^\r\n]*/],
  ["string", /"[^"\\]*(?:(?:\\[^]|"")[^"\\]*)*"?/],
  ["number", /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/],
  ["name", /'[^'\\]*(?:(?:\\[^]|'')[^'\\]*)*'?|[^ \t\n\v\f\r()[\],|.:'"%]+/],
  ["sign", /:-|[()[\],|.:]/],
]);
