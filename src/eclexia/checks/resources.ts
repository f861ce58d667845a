// Resource declarations, the annotations of functions, and adaptive choice.
import {
  duplicateDefinition,
  misplaced,
  unknownName,
} from "../../diagnostics/catalogue/eclexia.js";
import { DIMENSIONLESS, NAMED_DIMENSIONS, sameDimension } from "../dimensions.js";
import type { Amount, Contract, Resource } from "../program.js";
import type * as written from "../syntax.js";
import type { Choice, Expression, Goal } from "../tree.js";
import { BOOL, dimensionOf, FLOAT, kindOf, quantity, type Type, UNIT } from "../types.js";
import { type Body, discarded, expect, inBody } from "./body.js";
import type { Context, Site } from "./context.js";
import { check, infer } from "./expressions.js";
import { isolated } from "./items.js";
import { resolveDimension, resolveType } from "./written-types.js";

const BUILT_IN = { energy: "Energy", time: "Time", carbon: "Carbon", memory: "Memory" };

export function addBuiltInResources({ resources }: Context): void {
  for (const [name, dimension] of Object.entries(BUILT_IN))
    resources.set(name, { name, dimension: NAMED_DIMENSIONS.get(dimension)! });
  resources.set("latency", resources.get("time")!);
}

export function declareResource(site: Site, { name, settings }: written.ItemOf<"resource">): void {
  const { context } = site;
  const existing = context.resources.get(name.text);
  if (existing?.declaration)
    return context.report(duplicateDefinition, name.span, {
      name: name.text,
      first: existing.declaration.span,
    });
  context.checkDistinct(settings.map(({ kind, span }) => ({ text: kind, span })));
  const resource = existing ?? { name: name.text, dimension: DIMENSIONLESS };
  const declaration: Resource["declaration"] = (resource.declaration = { span: name.span });
  context.resources.set(name.text, context.resolve(name, resource));
  context.declaredResources.push(resource);

  const checkSettings = (body: Body): void => {
    const type = settings.find((setting) => setting.kind === "dimension")?.type;
    if (type) {
      const counts = type.kind === "named" && type.path[0].text.toLowerCase() === "int";
      const isInt = counts && kindOf(resolveType(body, type)) === "int";
      resource.dimension = (isInt ? undefined : resolveDimension(body, type)) ?? DIMENSIONLESS;
    }
    for (const setting of settings.filter((each) => each.kind !== "dimension")) {
      const value = infer(body, setting.value);
      if (setting.kind === "shadow") {
        declaration.basePrice = asNumber(body, value, FLOAT);
      } else {
        if (!type && !existing) resource.dimension = dimensionOf(value.type) ?? DIMENSIONLESS;
        declaration.budget = asNumber(body, value, quantity(resource.dimension));
      }
    }
  };
  context.postpone(resource, () => inBody(isolated(site), checkSettings));
}

export function findResource(
  { context }: Site,
  { text: name, span }: written.Name,
): Resource | undefined {
  const resource = context.resolve({ text: name, span }, context.resources.get(name));
  if (resource) {
    context.complete(resource);
    return resource;
  }
  const hint = `declare it, as in \`resource ${name} { budget: 100 }\``;
  return context.report(unknownName, span, {
    what: "resource",
    name,
    known: context.resources.keys(),
    hint,
  });
}

/** Where a plain number is needed, an Int serves too. */
function asNumber(body: Body, value: Expression, type: Type): Expression {
  const { span } = value;
  const convert = (): Expression => {
    if (kindOf(value.type) === "int" && sameDimension(dimensionOf(type)!, DIMENSIONLESS))
      return { kind: "cast", operand: value, type, span };
    expect(body, value.type, type, span);
    return value;
  };
  return body.inference.after(value.type, span, convert, type);
}

function checkAmounts(body: Body, amounts: readonly written.Amount[]): Amount[] {
  return amounts.flatMap((amount) => {
    const resource = findResource(body, amount.resource);
    const value = infer(body, amount.value);
    return resource
      ? [{ resource, value: asNumber(body, value, quantity(resource.dimension)) }]
      : [];
  });
}

/** Sorts a function's annotations into its contract, and gives its `@optimize` entries. */
export function checkContract(body: Body, contract: Contract, item: written.FunctionItem): Goal[] {
  const goals: Goal[] = [];
  for (const annotation of item.annotations) {
    if (annotation.kind === "when") {
      body.context.report(misplaced, annotation.span, {
        what: "`@when`",
        where: "on an adaptive option",
      });
    } else if (annotation.kind === "optimize") {
      for (const { direction, resource: name } of annotation.goals) {
        const resource = findResource(body, name);
        if (resource) goals.push({ direction, resource });
      }
    } else {
      const amounts = checkAmounts(body, annotation.amounts);
      if (annotation.kind === "provides") contract.provides.push(...amounts);
      else if (annotation.kind === "limits" || item.body?.kind === "adaptive")
        contract.ceilings.push(...amounts);
      else (annotation.beforeFunction ? contract.prepaid : contract.charges).push(...amounts);
    }
  }
  return goals;
}

/** Without `type`, the options' values are discarded. */
export function checkAdaptive(
  body: Body,
  { name, choices, span }: written.Of<"adaptive">,
  type?: Type,
): Expression {
  body.context.checkDistinct(choices.map((choice) => choice.name));
  const checked = choices.map((choice) => checkChoice(body, choice, type));
  return {
    kind: "adaptive",
    name: name.text,
    choices: checked,
    goals: body.goals ?? [],
    type: type ?? UNIT,
    span,
    diverges: checked.every((choice) => choice.body.diverges),
  };
}

function checkChoice(body: Body, choice: written.Choice, type: Type | undefined): Choice {
  const amounts: Amount[] = [];
  let guard: Expression | undefined;
  for (const annotation of [...choice.annotations, ...choice.body.annotations]) {
    const { span } = annotation;
    if (annotation.kind === "when") {
      const right = check(body, annotation.guard, BOOL);
      guard = guard
        ? { kind: "binary", operator: "&&", left: guard, right, type: BOOL, span }
        : right;
    } else if (annotation.kind === "requires" || annotation.kind === "provides") {
      amounts.push(...checkAmounts(body, annotation.amounts));
    } else {
      const what = annotation.kind === "optimize" ? "`@optimize`" : "a ceiling";
      body.context.report(misplaced, span, { what, where: "on a function" });
    }
  }
  const block = { ...choice.body, annotations: [] };
  const checked = type ? check(body, block, type) : discarded(infer(body, block));
  return { name: choice.name.text, guard, amounts, body: checked };
}
