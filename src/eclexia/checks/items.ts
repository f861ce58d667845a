// Declares the items of one scope, in passes, so that they may come in any order.
import {
  duplicateDefinition,
  importFailed,
  misplaced,
  unknownName,
} from "../../diagnostics/catalogue/eclexia.js";
import type { Span } from "../../diagnostics/source.js";
import { fileNamedBy } from "../files.js";
import { namesLibrary } from "../library-modules.js";
import type { Alias, Constant, Exportable, TypeDefinition } from "../program.js";
import type { Item, ItemOf, Name } from "../syntax.js";
import { ERROR } from "../types.js";
import { inBody } from "./body.js";
import type { Site } from "./context.js";
import { check } from "./expressions.js";
import { createFunction, resolveFunction } from "./functions.js";
import { declareResource } from "./resources.js";
import { Scope } from "./scope.js";
import { declareImpl, declareTrait } from "./traits.js";
import { declareGenerics, resolveType } from "./written-types.js";

/** A definition whose name is known, and the work that needs all other names and impls. */
export interface Declared<Definition = Exportable> {
  readonly definition: Definition;
  resolve(): void;
}

/** Gives the `pub` items. Bodies are checked when the context completes its work. */
export function declareItems(
  site: Site,
  items: readonly Item[],
  topLevel: boolean,
): Set<Exportable> {
  const { context } = site;
  const exports = new Set<Exportable>();
  const declared: Declared<unknown>[] = [];
  for (const item of items) {
    const [annotation] = item.kind === "function" ? [] : item.annotations;
    if (annotation)
      context.report(misplaced, annotation.span, { what: "an annotation", where: "on a function" });
    if (item.kind === "use") {
      for (const definition of importItems(site, item)) if (item.public) exports.add(definition);
    } else if (item.kind === "resource") {
      if (topLevel) declareResource(site, item);
      else
        context.report(misplaced, item.name.span, {
          what: "a resource",
          where: "at the top level",
        });
    } else if (item.kind !== "impl") {
      const each = declareNamed(site, item);
      declared.push(each);
      bind(site, each.definition, item.name.span);
      if (item.public) exports.add(each.definition);
    }
  }
  const impls = items.filter((item) => item.kind === "impl").map((item) => declareImpl(site, item));
  for (const each of [...declared, ...impls]) each.resolve();
  return exports;
}

/** Gives an item a scope of its own, for its type parameters. */
export function isolated({ context, scope }: Site): Site {
  return { context, scope: new Scope(scope, true) };
}

export function heading(
  { context }: Site,
  { name, doc }: { name: Name; doc?: string },
): { name: string; span: Span; doc?: string; builtin: boolean } {
  return { name: name.text, span: name.span, doc, builtin: context.inPrelude };
}

function declareNamed(
  outer: Site,
  item: Exclude<Item, { kind: "use" | "resource" | "impl" }>,
): Declared {
  const site = isolated(outer);
  switch (item.kind) {
    case "function": {
      const definition = createFunction(site, item);
      return { definition, resolve: () => resolveFunction(site, definition, item) };
    }
    case "struct":
    case "enum":
      return declareType(site, item);
    case "alias":
      return declareAlias(site, item);
    case "const":
      return declareConstant(site, item);
    case "trait":
      return declareTrait(site, item);
  }
}

function bind({ context, scope }: Site, definition: Exportable, span: Span): void {
  const { name } = context.resolve({ text: definition.name, span }, definition);
  const isValue = definition.kind === "function" || definition.kind === "constant";
  const earlier = (isValue ? scope.values : scope.types).get(name);
  if (earlier && earlier !== definition && "span" in earlier)
    return context.report(duplicateDefinition, span, { name, first: earlier.span });
  if (isValue) scope.values.set(name, definition);
  else scope.types.set(name, definition);
  // JSON's variants are always qualified, as they have the names of types.
  if (definition.kind === "enum" && !(definition.builtin && name === "Value"))
    scope.addVariantsOf(definition);
}

function importItems(site: Site, use: ItemOf<"use">): Exportable[] {
  const { context } = site;
  const target = context.files.targets.get(use);
  if (!target) {
    if (use.path.length > 0 && namesLibrary(use)) checkInLibrary(site, use);
    return [];
  }
  const { scope, exports } = context.modules.get(target)!;
  const owner = fileNamedBy(use.path);
  return use.names.flatMap(({ text: name, span }) => {
    const found = [scope.values.get(name), scope.types.get(name)].filter(Boolean) as Exportable[];
    const visible = found.filter((definition) => exports.has(definition));
    if (found.length === 0) {
      const known = [...exports].map((definition) => definition.name);
      context.report(unknownName, span, { what: "item", name, owner, known });
    } else if (visible.length === 0) {
      const hint = `mark it \`pub\` in ${owner}`;
      context.report(importFailed, span, { problem: `\`${name}\` is private`, hint });
    }
    for (const definition of found) {
      if (visible.length === 0 || exports.has(definition)) bind(site, definition, span);
    }
    return visible;
  });
}

function checkInLibrary({ context }: Site, { path, names }: ItemOf<"use">): void {
  const known = [...context.prelude.names("values", "types", "variants")];
  const hint = `there is no ${fileNamedBy(path)} beside this file either`;
  for (const { text: name, span } of names.filter(({ text }) => !known.includes(text)))
    context.report(unknownName, span, { what: "item", name, owner: "the library", known, hint });
}

function declareType(site: Site, item: ItemOf<"struct" | "enum">): Declared {
  const { context, scope } = site;
  const definition: TypeDefinition = {
    kind: item.kind,
    ...heading(site, item),
    // Until its bounds are resolved, which may mention it, it has just the written parameters.
    generics: item.generics.map(({ name }) => ({ kind: "parameter", name: name.text, bounds: [] })),
    fields: [],
    variants: [],
  };
  const variants = item.kind === "enum" ? item.variants : [];
  const fields = item.kind === "struct" ? item.fields : [];
  context.checkDistinct([...variants, ...fields].map(({ name }) => name));
  for (const { name, doc } of variants)
    definition.variants.push({
      kind: "variant",
      name: name.text,
      owner: definition,
      doc,
      fields: [],
    });
  variants.forEach(({ name }, position) => context.resolve(name, definition.variants[position]));
  for (const { name } of fields)
    context.resolve(name, { kind: "field", name: name.text, owner: definition });
  context.postpone(definition, () => (definition.generics = declareGenerics(site, item.generics)));

  const resolve = (): void => {
    context.complete(definition);
    const self = { kind: "named", definition, parts: definition.generics } as const;
    scope.types.set("Self", { kind: "local", type: self });
    definition.fields = fields.map(({ name, type, doc }) => ({
      name: name.text,
      type: resolveType(site, type),
      doc,
    }));
    definition.variants.forEach((variant, position) => {
      variant.fields = variants[position]!.fields.map((type) => resolveType(site, type));
    });
  };
  return { definition, resolve };
}

function declareAlias(site: Site, item: ItemOf<"alias">): Declared {
  const definition: Alias = { kind: "alias", ...heading(site, item), generics: [], type: ERROR };
  site.context.postpone(definition, () => {
    definition.generics = declareGenerics(site, item.generics);
    definition.type = resolveType(site, item.type);
  });
  return { definition, resolve: () => site.context.complete(definition) };
}

function declareConstant(site: Site, item: ItemOf<"const">): Declared {
  const definition: Constant = { kind: "constant", ...heading(site, item), type: ERROR };
  if (!definition.builtin) site.context.constants.push(definition);
  site.context.postpone(definition, () =>
    inBody(site, (body) => (definition.value = check(body, item.value, definition.type))),
  );
  return { definition, resolve: () => void (definition.type = resolveType(site, item.type)) };
}
