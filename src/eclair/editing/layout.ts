import { eachNode, type ParsedFile } from "../../syntax/file.js";
import type { Doc } from "../../syntax/layout/gaps.js";
import { layOutRules } from "../../syntax/layout/rules.js";
import { countBefore, isClosing, isWord, type Token } from "../../syntax/tokens.js";
import type { Part } from "../syntax.js";

export function layOut(file: ParsedFile): Doc {
  const { code } = file;
  const inAggregates = offsetsInAggregates(file);
  const neighbour = (token: Token, step: number): Token | undefined =>
    code[countBefore(code, token.start) + step];
  /** Whether `token` follows a value, as the minus of `x - 1` does and that of `x = -1` does not. */
  const followsValue = (token: Token): boolean =>
    endsValue(neighbour(token, -1)) && !inAggregates.has(token.start);

  return layOutRules(file, {
    touches(before, after) {
      if (inAggregates.has(after.start)) return false;
      if (/^[,;.:)]$/.test(after.text) || /^[(!]$/.test(before.text)) return true;
      if (/^[(?]$/.test(after.text) && isWord(before)) return true;
      // `- 1` negates a number and `-1` is a number, which differ in the least `i32`.
      const isApart = after.kind === "number" && before.end < after.start;
      return before.text === "-" && !followsValue(before) && !isApart;
    },
    startsPart: (before, word) =>
      word.text === "|" ||
      (before.text === "=" && neighbour(word, 1)?.text === "|") ||
      (word.text === "order" && neighbour(word, 1)?.text === "by") ||
      (word.text === "limit" &&
        followsValue(word) &&
        !/^(by|distinct)$/.test(neighbour(word, -1)!.text)),
  });
}

function endsValue(token: Token | undefined): boolean {
  return token !== undefined && (token.kind !== "sign" || isClosing(token) || token.text === "?");
}

/** Where each aggregate's value and colon begin. Tokens alone cannot tell `sum (x)` from a call. */
function offsetsInAggregates({ tree, code }: ParsedFile): Set<number> {
  const offsets = new Set<number>();
  eachNode<Part>(tree, (node) => {
    if (node.kind !== "aggregate") return;
    if (node.value) offsets.add(node.value.span.start);
    let colon = countBefore(code, node.value?.span.end ?? node.span.start);
    while (code[colon]!.text !== ":") colon++;
    offsets.add(code[colon]!.start);
  });
  return offsets;
}
