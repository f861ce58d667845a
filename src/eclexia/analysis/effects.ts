import { childrenOf, type Expression } from "../tree.js";
import { callsBack, changesCollection } from "./library-effects.js";

const ACTIVE_KINDS: readonly Expression["kind"][] = [
  "assign",
  "lend",
  "apply",
  "try",
  "return",
  "break",
  "continue",
  "adaptive",
];

const quietness = new WeakMap<Expression, boolean>();

/** Whether it changes no value and jumps nowhere. It may still print or fail. */
export function isQuiet(node: Expression): boolean {
  let quiet = quietness.get(node);
  if (quiet === undefined) {
    const isActive =
      node.kind === "call"
        ? !node.callee.builtin || changesCollection(node.callee) || callsBack(node.callee)
        : ACTIVE_KINDS.includes(node.kind);
    quiet = node.kind === "closure" || (!isActive && childrenOf(node).every(isQuiet));
    quietness.set(node, quiet);
  }
  return quiet;
}

/** Whether a `break` in it leaves the loop around it. */
export function breaksOut(node: Expression): boolean {
  if (node.kind === "break") return true;
  if (node.kind === "for") return breaksOut(node.source);
  return !["loop", "while", "closure"].includes(node.kind) && childrenOf(node).some(breaksOut);
}
