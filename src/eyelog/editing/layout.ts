import type { ParsedFile } from "../../syntax/file.js";
import type { Doc } from "../../syntax/layout/gaps.js";
import { layOutRules } from "../../syntax/layout/rules.js";
import { isClosing, isOpening, type Token } from "../../syntax/tokens.js";

export function layOut(file: ParsedFile): Doc {
  return layOutRules(file, { touches });
}

function touches(before: Token, after: Token): boolean {
  if (isOpening(before) || isClosing(after) || /^[,.]$/.test(after.text)) return true;
  // The empty list is an atom, so it too can have arguments.
  return after.text === "(" && (before.kind === "name" || before.text === "]");
}
