// Checks what is assigned and lent.
import { immutableAssignment, invalidOperation } from "../../diagnostics/catalogue/eclexia.js";
import {
  type Expression,
  type LiteralValue,
  loansOfOneVariable,
  rootOf,
  type Variable,
} from "../tree.js";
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
  for (const { variable, earlier, later } of loansOfOneVariable(items)) {
    if (areApart(stepsTo(earlier.target), stepsTo(later.target))) continue;
    const hint = "two loans of one variable must be of different fields, or of constant indexes";
    const action = `lend \`${variable.name}\` twice in one call`;
    return context.report(invalidOperation, later.span, { action, hint });
  }
}

/** `a.b[0][i]` gives `["b", 0n, undefined]`, as `i` could be any index. */
function stepsTo(place: Expression): (LiteralValue | undefined)[] {
  if (place.kind === "field") return [...stepsTo(place.target), place.name];
  if (place.kind !== "index") return [];
  return [...stepsTo(place.target), place.index.kind === "literal" ? place.index.value : undefined];
}

function areApart(first: readonly unknown[], second: readonly unknown[]): boolean {
  return first.some(
    (step, at) => step !== undefined && second[at] !== undefined && step !== second[at],
  );
}
