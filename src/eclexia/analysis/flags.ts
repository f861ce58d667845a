import { childrenOf, type Expression, type Variable } from "../tree.js";
import { kindOf } from "../types.js";
import { isLength } from "./ranges.js";

/**
 * The variables that are given `[flag; n]` and are then only indexed and measured. Nothing can
 * tell that such an array is one of bytes, which takes an eighth of the memory.
 */
export function flagArrays(nodes: readonly Expression[]): Set<Variable> {
  const flags = new Set<Variable>();
  const harmless = new Set<Expression>();
  for (const node of nodes) {
    if (node.kind === "index" || isLength(node)) harmless.add(childrenOf(node)[0]!);
    if (node.kind !== "let" || node.pattern.kind !== "binding") continue;
    if (node.value.kind === "repeat" && kindOf(node.value.value.type) === "bool")
      flags.add(node.pattern.variable);
  }
  for (const node of nodes) {
    if (node.kind === "variable" && !harmless.has(node)) flags.delete(node.variable);
    const lent = node.kind === "lend" && node.target.kind === "index" && node.target.target;
    if (lent && lent.kind === "variable") flags.delete(lent.variable);
  }
  return flags;
}
