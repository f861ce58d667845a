import { isClosing, isOpening, type Token } from "../../syntax/tokens.js";
import type { Roles } from "./roles.js";

/** The keywords that a call's or a pattern's parenthesis may follow directly. */
const CALLED = /^(Some|None|Ok|Err|self|Self|fn|@requires|@provides)$/;

/** Whether two neighbouring tokens have no space between them. */
export function touches(before: Token, after: Token, roles: Roles): boolean {
  if (roles.glued.has(after.start)) return true;
  if (roles.infix.has(before.start) || roles.infix.has(after.start)) return false;
  if (isSign(after, /^([,;:.?<>]|::)$/) || isSign(before, /^([-!&*.<]|::)$/)) return true;
  if (after.text === "|") return !roles.closures.has(after.start);
  if (before.text === "|") return roles.closures.has(before.start);
  // Only brackets that are nested too deeply to be laid out come here as tokens.
  if (isOpening(before) || isClosing(after)) return true;
  if (!isSign(after, /^[([]$/)) return false;
  if (before.kind === "keyword") return CALLED.test(before.text);
  return before.kind !== "sign" || isClosing(before) || /^[>?]$/.test(before.text);
}

function isSign({ kind, text }: Token, pattern: RegExp): boolean {
  return kind === "sign" && pattern.test(text);
}
