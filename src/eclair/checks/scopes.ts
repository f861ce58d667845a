import { freshName } from "../../datalog/rules.js";
import { type Body, isScope, type Part, type Rule, variablesIn, walk } from "../syntax.js";

/**
 * Decides which body each variable belongs to. One that is used only inside an aggregate, or only
 * inside the branches of one disjunction, is local to each, and gets an id of its own.
 */
export function resolveScopes({ heads, body }: Rule): void {
  const nodes = walk([...heads, ...body]);
  if (!nodes.some(isScope)) return;
  const written = new Set(variablesIn([...heads, ...body]).map(({ name }) => name));
  const given = new Set<string>();
  const idFor = (name: string): string =>
    given.has(name) ? freshName(name, written) : (given.add(name), name);
  resolveBody(heads, body, new Map(), idFor);
}

/** `results` are the heads of a rule or the value of an aggregate. */
function resolveBody(
  results: readonly Part[],
  body: Body,
  outer: ReadonlyMap<string, string>,
  idFor: (name: string) => string,
): void {
  const parts = [...results, ...body];
  const direct = walk(parts, (node) => !isScope(node));
  const ids = new Map(outer);
  for (const name of [
    ...namesIn(parts, (node) => !isScope(node)),
    ...namesSharedByDisjunctions(parts),
  ]) {
    if (!ids.has(name)) ids.set(name, idFor(name));
  }
  for (const node of direct) {
    if (node.kind === "variable") node.id = ids.get(node.name)!;
    if (!isScope(node)) continue;
    node.shared = [...new Set(namesIn([node]))].flatMap((name) => ids.get(name) ?? []);
    if (node.kind === "aggregate")
      resolveBody(node.value ? [node.value] : [], node.body, ids, idFor);
    else for (const branch of node.branches) resolveBody([], branch, ids, idFor);
  }
}

function namesSharedByDisjunctions(parts: readonly Part[]): string[] {
  return parts.flatMap((part) => {
    if (part.kind !== "disjunction") return [];
    const elsewhere = new Set(namesIn(parts.filter((other) => other !== part)));
    return namesIn([part], (node) => node.kind !== "aggregate").filter((name) =>
      elsewhere.has(name),
    );
  });
}

function namesIn(parts: readonly Part[], enters?: (node: Part) => boolean): string[] {
  return variablesIn(parts, enters).map(({ name }) => name);
}
