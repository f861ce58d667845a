import { ungroundedVariable } from "../../diagnostics/catalogue/eclair.js";
import { equationsOf, groundedBy } from "../grounded.js";
import {
  type Body,
  directAggregates,
  freeIds,
  isScope,
  type Part,
  type Rule,
  type Variable,
  variablesIn,
  walk,
} from "../syntax.js";
import type { CheckContext } from "./context.js";

/** Reports variables that have no value, but not those that lack one only because of them. */
export function checkGrounding(
  { heads, body }: Rule,
  context: CheckContext,
  parameters: readonly string[] = [],
): void {
  checkBody(heads, body, parameters, context);
}

function checkBody(
  results: readonly Part[],
  body: Body,
  known: Iterable<string>,
  context: CheckContext,
): void {
  const parts = [...results, ...body];
  const own = new Set(freeIds(parts));
  const occurrences = variablesIn(parts).filter(({ id }) => own.has(id));
  const headWitnesses = directAggregates(results).flatMap(({ witnesses }) => witnesses ?? []);
  let grounded = groundedBy(body, [...known, ...headWitnesses], context.signatures);

  const candidates = occurrences.filter(({ id }) => grounded.has(id)).map(({ name }) => name);
  const computed = new Set(body.flatMap(equationsOf).map(({ id }) => id));
  const isRoot = ({ id }: Variable): boolean => !computed.has(id);
  const scopes = walk(parts, (node) => !isScope(node)).filter(isScope);
  for (const { id, name, span } of [
    ...occurrences.filter(isRoot),
    ...occurrences.filter((use) => !isRoot(use)),
  ]) {
    if (grounded.has(id)) continue;
    const usedIn =
      body.length === 0 ? "fact" : scopes.find(({ shared }) => shared?.includes(id))?.kind;
    context.report(ungroundedVariable.at(span, { name, grounded: candidates, usedIn }));
    grounded = groundedBy(body, grounded.add(id), context.signatures);
  }

  for (const scope of scopes) {
    if (scope.kind === "aggregate")
      checkBody(scope.value ? [scope.value] : [], scope.body, grounded, context);
    else for (const branch of scope.branches) checkBody([], branch, grounded, context);
  }
}
