// From types as they are written to types.
import {
  arityMismatch,
  cyclicDefinition,
  dimensionMismatch,
  invalidOperation,
  misplaced,
  unknownName,
  unsatisfiedBound,
} from "../../diagnostics/catalogue/eclexia.js";
import type { Span } from "../../diagnostics/source.js";
import { type Dimension, DIMENSIONLESS, product, sameDimension } from "../dimensions.js";
import { evidenceFor, settleAssociated } from "../dispatch.js";
import { isLibraryModule } from "../library-modules.js";
import type { Alias, Trait, TypeDefinition } from "../program.js";
import type { Generic, Name, Path, TypeSyntax } from "../syntax.js";
import {
  compound,
  describeType,
  dimensionOf,
  ERROR,
  flattened,
  kindOf,
  named,
  quantity,
  substituted,
  substitution,
  type Type,
  type TypeParameter,
  UNIT,
  unknown,
} from "../types.js";
import { unify } from "../unify.js";
import { hasFailed, inBody } from "./body.js";
import { requireBounds } from "./bounds.js";
import type { Site } from "./context.js";

type Written<Kind extends TypeSyntax["kind"]> = Extract<TypeSyntax, { kind: Kind }>;

export function resolveParameterType(site: Site, written: TypeSyntax): Type {
  if (written.kind !== "reference" || !written.mutable) return resolveType(site, written);
  return compound("lent", resolveType(site, written.target));
}

export function resolveType(site: Site, written: TypeSyntax): Type {
  switch (written.kind) {
    case "named":
      return resolveNamed(site, written) ?? ERROR;
    case "tuple":
      return { kind: "tuple", parts: written.items.map((item) => resolveType(site, item)) };
    case "array":
      return compound("array", resolveType(site, written.element));
    case "function": {
      const parameters = written.parameters.map((each) => resolveParameterType(site, each));
      const result = written.result ? resolveType(site, written.result) : UNIT;
      return compound("function", ...parameters, result);
    }
    case "reference":
      if (written.mutable)
        site.context.report(misplaced, written.span, { what: "`&mut`", where: "on a parameter" });
      return resolveType(site, written.target);
    case "power": {
      const base = resolveDimension(site, written.base);
      return base ? quantity(product(DIMENSIONLESS, base, Number(written.exponent))) : ERROR;
    }
    case "algebra":
      return resolveAlgebra(site, written) ?? ERROR;
  }
}

export function resolveDimension(site: Site, written: TypeSyntax): Dimension | undefined {
  const type = resolveType(site, written);
  if (kindOf(type) === "float" || hasFailed(type)) return dimensionOf(type);
  const action = `use ${describeType(type)} as a dimension`;
  return site.context.report(invalidOperation, written.span, { action });
}

function resolveAlgebra(site: Site, written: Written<"algebra">): Type | undefined {
  const [a, b] = [resolveDimension(site, written.left), resolveDimension(site, written.right)];
  if (!a || !b) return undefined;
  if ("*/".includes(written.operator))
    return quantity(product(a, b, written.operator === "*" ? 1 : -1));
  if (sameDimension(a, b)) return quantity(a);
  const [left, right] = [describeType(quantity(a)), describeType(quantity(b))];
  const action = `${written.operator === "+" ? "add" : "subtract"} ${left} and ${right}`;
  return site.context.report(dimensionMismatch, written.span, { action, left, right });
}

/** `std::collections::HashMap` and `collections::HashMap` are the prelude's `HashMap`. */
export function withoutStd(site: Site, path: Path): { site: Site; path: Path } {
  const { text } = path[0];
  const isLibrary = text === "std" || (isLibraryModule(text) && !site.scope.type(text));
  if (path.length === 1 || !isLibrary) return { site, path };
  const scope = site.context.prelude;
  const [owner, last] = path.slice(-2) as [Name, Name];
  const isMember = /^\p{Lu}/u.test(owner.text) && scope.type(owner.text);
  return { site: { ...site, scope }, path: isMember ? [owner, last] : [last] };
}

function resolveNamed(site: Site, written: Written<"named">): Type | undefined {
  const { context } = site;
  const { site: home, path } = withoutStd(site, written.path);
  const [{ text: name, span }, ...members] = path;
  const entry = context.resolve(path[0], home.scope.type(name));
  if (!entry)
    return context.report(unknownName, span, {
      what: "type",
      name,
      known: home.scope.names("types"),
    });
  if (entry.kind === "trait") {
    const hint = `take a type parameter instead, as in \`<T: ${name}>\``;
    return context.report(invalidOperation, span, {
      action: `use trait \`${name}\` as a type`,
      hint,
    });
  }
  if (entry.kind !== "local") context.complete(entry);
  if (entry.kind === "alias" && context.underWay.includes(entry)) {
    const cycle = context.underWay.slice(context.underWay.indexOf(entry)) as Alias[];
    return context.report(cyclicDefinition, span, {
      what: "type",
      cycle: cycle.map((each) => each.name),
    });
  }
  const expected =
    entry.kind === "local" ? 0 : entry.generics.filter(({ hidden }) => !hidden).length;
  const found = written.arguments.length;
  if (found !== expected)
    return context.report(arityMismatch, written.span, {
      name,
      noun: "type argument",
      expected,
      found,
    });

  if (entry.kind === "local") {
    const own = members.length === 1 ? entry.associated?.get(members[0]!.text) : undefined;
    return own ?? members.reduce((type, member) => project(site, type, member), entry.type);
  }
  if (entry.builtin && (name === "Resource" || name === "Quantity")) {
    const dimension = resolveDimension(site, written.arguments[0]!);
    return dimension && { kind: "float", dimension, writtenAsResource: name === "Resource" };
  }
  const types = written.arguments.map((argument) => resolveType(site, argument));
  const type = applied(entry, withHidden(site, entry, types, written.span));
  flattened(type);
  return members.reduce((owner, member) => project(site, owner, member), type);
}

export function applied(entry: TypeDefinition | Alias, types: readonly Type[]): Type {
  if (entry.kind !== "alias") return named(entry, types);
  return substituted(entry.type, substitution(entry.generics, types));
}

/** Adds the associated types that the written arguments imply, and holds them to their bounds. */
function withHidden(
  site: Site,
  { generics }: TypeDefinition | Alias,
  written: Type[],
  span: Span,
): Type[] {
  const types = generics.map((_, position) => written[position] ?? unknown());
  settleAssociated(generics, types);
  const isGeneric = written.flatMap(flattened).some(({ kind }) => kind === "parameter");
  if (isGeneric) {
    // A type parameter answers for its bounds where a value is made, unless a type hangs on one.
    if (types.every((type) => kindOf(type) !== "unknown")) return types;
    const lacking = generics.findIndex(({ bounds }, position) =>
      bounds.some(({ trait }) => !trait.structural && !evidenceFor(types[position]!, trait)),
    );
    const trait = generics[lacking]?.bounds.find((bound) => !bound.trait.structural)?.trait;
    if (trait)
      site.context.report(unsatisfiedBound, span, {
        type: describeType(types[lacking]!),
        trait: trait.name,
      });
    for (const type of types) unify(type, ERROR);
  } else if (generics.some(({ bounds }) => bounds.length > 0)) {
    site.context.postpone({}, () =>
      inBody(site, (body) => requireBounds(body, generics, types, span)),
    );
  }
  return types;
}

/** `owner::member` */
function project({ context }: Site, owner: Type, { text: name, span }: Name): Type {
  if (hasFailed(owner)) return ERROR;
  for (const trait of context.traits.filter(({ associated }) => associated.has(name))) {
    const type = evidenceFor(owner, trait)?.associated[[...trait.associated.keys()].indexOf(name)];
    if (type && kindOf(type) !== "unknown") return type;
  }
  const details = { what: "associated type", name, owner: describeType(owner), known: [] };
  return context.report(unknownName, span, details) ?? ERROR;
}

export function resolveTrait(
  { context, scope }: Site,
  { text: name, span }: Name,
): Trait | undefined {
  const entry = context.resolve({ text: name, span }, scope.type(name));
  if (entry?.kind === "trait") return entry;
  const known = context.traits.map((trait) => trait.name);
  return context.report(unknownName, span, { what: "trait", name, known });
}

/** Brings type parameters into scope. The hidden ones follow those that are written. */
export function declareGenerics(site: Site, written: readonly Generic[]): TypeParameter[] {
  const { context, scope } = site;
  context.checkDistinct(written.map(({ name }) => name));
  const generics = written.map(({ name }): TypeParameter => {
    const type: TypeParameter = { kind: "parameter", name: name.text, bounds: [] };
    scope.types.set(name.text, context.resolve(name, { kind: "local", type }));
    return type;
  });
  written.forEach(({ bounds }, position) => {
    const subject = generics[position]!;
    context.checkDistinct(bounds.map(({ name }) => name));
    for (const { name, bindings } of bounds) {
      const trait = resolveTrait(site, name);
      if (!trait) continue;
      const known = [...trait.associated.keys()];
      for (const {
        name: { text, span },
      } of bindings) {
        if (known.includes(text)) continue;
        context.report(unknownName, span, {
          what: "associated type",
          name: text,
          owner: trait.name,
          known,
        });
      }
      const associated = known.map((member) => {
        const binding = bindings.find((each) => each.name.text === member);
        if (binding) return resolveType(site, binding.type);
        generics.push({
          kind: "parameter",
          name: `${subject.name}::${member}`,
          bounds: [],
          hidden: true,
        });
        return generics.at(-1)!;
      });
      subject.bounds.push({ trait, associated });
    }
  });
  return generics;
}
