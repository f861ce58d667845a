// Checks what is assigned and lent.
import { immutableAssignment, invalidOperation } from "../../diagnostics/catalogue/eclexia.js";
import { type Expression, rootOf, type Variable } from "../tree.js";
import { flattened } from "../types.js";
import { PastLimit } from "../limits.js";
import type { Context } from "./context.js";

/** `nodes` is all the code of one definition, once inference has finished with it. */
export function checkPlaces(context: Context, nodes: readonly Expression[]): void {
  const warned = new Set<Variable>();
  for (const node of nodes) {
    checkTypeSize(node);
    if (node.kind === "assign" || node.kind === "lend") checkWrite(context, node, warned);
    if (node.kind === "call" || node.kind === "apply") checkLoans(context, node.items);
  }
}

/** A type can outgrow the limit after its expression has been checked, as its unknowns are solved. */
function checkTypeSize({ type, span }: Expression): void {
  try {
    flattened(type);
  } catch (error) {
    throw error instanceof PastLimit ? new PastLimit(error.limit, span) : error;
  }
}

function checkWrite(
  context: Context,
  { kind, target, span }: Extract<Expression, { kind: "assign" | "lend" }>,
  warned: Set<Variable>,
): void {
  const root = rootOf(target);
  const origin = rootOf(target, true);
  const verb = kind === "assign" ? "assign to" : "lend";
  // A receiver is lent without being marked, and may be a value that nothing else holds.
  const isReceiver = kind === "lend" && span === target.span;
  if (origin.kind === "constant")
    return context.report(invalidOperation, target.span, {
      action: `${verb} the constant \`${origin.constant.name}\``,
    });
  if (!["variable", "index", "unresolved"].includes(root.kind) && !isReceiver) {
    const hint = "only a variable, a field or an element can change";
    return context.report(invalidOperation, target.span, { action: `${verb} this`, hint });
  }

  if (root.kind !== "variable") return;
  const { variable } = root;
  if (variable.mutable || variable.lent || warned.has(variable)) return;
  warned.add(variable);
  context.report(immutableAssignment, target.span, {
    name: variable.name,
    declaration: variable.span,
  });
}

function checkLoans(context: Context, items: readonly Expression[]): void {
  const lent = new Set<Variable>();
  for (const item of items) {
    const root = item.kind === "lend" ? rootOf(item.target, true) : undefined;
    if (root?.kind !== "variable") continue;
    const action = `lend \`${root.variable.name}\` twice in one call`;
    if (lent.has(root.variable)) context.report(invalidOperation, item.span, { action });
    lent.add(root.variable);
  }
}
