import { invalidSignature } from "../../diagnostics/catalogue/eclexia.js";
import type { FunctionDefinition, Impl, Trait } from "../program.js";
import type { FunctionItem } from "../syntax.js";
import { compound, ERROR, kindOf, type Type, type TypeParameter, UNIT } from "../types.js";
import { type Body, discarded, inBody, inner, variable } from "./body.js";
import type { Context, Site } from "./context.js";
import { check, infer } from "./expressions.js";
import { heading } from "./items.js";
import { checkAdaptive, checkContract } from "./resources.js";
import { Scope } from "./scope.js";
import { declareGenerics, resolveParameterType, resolveType } from "./written-types.js";

export function createFunction(
  site: Site,
  item: FunctionItem,
  owner?: Impl | Trait,
): FunctionDefinition {
  const definition: FunctionDefinition = {
    kind: "function",
    ...heading(site, item),
    owner,
    public: item.public,
    generics: [],
    parameters: [],
    result: ERROR,
    contract: { charges: [], prepaid: [], ceilings: [], provides: [] },
  };
  site.context.functions.push(site.context.resolve(item.name, definition));
  return definition;
}

/** Resolves the signature now, and leaves the body for when every signature is known. */
export function resolveFunction(
  { context, scope }: Site,
  definition: FunctionDefinition,
  item: FunctionItem,
  inherited: readonly TypeParameter[] = [],
): void {
  const site = { context, scope: new Scope(scope) };
  definition.generics = [...inherited, ...declareGenerics(site, item.generics)];
  context.checkDistinct(item.parameters.map(({ name }) => name).filter(({ text }) => text !== "_"));
  definition.parameters = item.parameters.map(({ name, type, mutable }) =>
    context.resolve(name, variable(name, resolveParameterType(site, type), mutable)),
  );
  for (const parameter of definition.parameters) site.scope.values.set(parameter.name, parameter);
  if (!item.infersResult) definition.result = item.result ? resolveType(site, item.result) : UNIT;
  if (!item.body && item.annotations.length > 0) {
    const problem = "a method without a body cannot have annotations";
    context.report(invalidSignature, item.annotations[0]!.span, {
      problem,
      hint: "put them in each impl",
    });
  }
  if (item.body)
    context.postpone(definition, () => inBody(site, (body) => checkBody(body, definition, item)));
}

function checkBody(outer: Body, definition: FunctionDefinition, item: FunctionItem): void {
  if (item.infersResult) definition.result = outer.inference.fresh();
  const goals = checkContract(outer, definition.contract, item);
  const body = inner(outer, { result: definition.result, goals });
  const expected = item.result || item.infersResult ? definition.result : undefined;
  const written = item.body!;
  if (written.kind === "adaptive") definition.body = checkAdaptive(body, written, expected);
  else
    definition.body = expected ? check(body, written, expected) : discarded(infer(body, written));
}

/** The type of a function, in terms of its generics. */
export function signatureOf({ parameters, result }: FunctionDefinition): Type {
  const types = parameters.map(({ type, lent }) => (lent ? compound("lent", type) : type));
  return compound("function", ...types, result);
}

/** A top-level adaptive block has no result type until its body has been checked. */
export function settleResult(context: Context, definition: FunctionDefinition): void {
  if (kindOf(definition.result) === "error") context.complete(definition);
}
