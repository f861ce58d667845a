// What a name, a `Type::name` or a method's name refers to.
import {
  ambiguousName,
  invalidOperation,
  unknownName,
} from "../../diagnostics/catalogue/eclexia.js";
import { boundOn, candidateImpls } from "../dispatch.js";
import type { FunctionDefinition, Variant } from "../program.js";
import type { Name, Path } from "../syntax.js";
import {
  definitionOf,
  ERROR,
  kindOf,
  named,
  substituted,
  substitution,
  type Type,
} from "../types.js";
import { unify } from "../unify.js";
import { type Body, hasFailed } from "./body.js";
import { instantiate } from "./bounds.js";
import type { Value } from "./scope.js";
import { applied, withoutStd } from "./written-types.js";

/** `owner` is the type through which a variant or method was reached. */
export interface Meaning {
  readonly value: Value | Variant;
  readonly owner?: Type;
}

export function resolvePath(body: Body, written: Path): Meaning | undefined {
  const meaning = followPath(body, written);
  body.context.resolve(written.at(-1)!, meaning?.value);
  return meaning;
}

function followPath(body: Body, written: Path): Meaning | undefined {
  const { site, path } = withoutStd(body, written);
  const { context, scope } = site;
  const [first, member, extra] = path;
  if (!member) {
    const found = scope.value(first.text);
    if (found) return Array.isArray(found) ? onlyVariant(body, found, first) : { value: found };
    const known = [...scope.names("values", "variants")];
    const hint = known.includes(first.text)
      ? "a local item cannot use the variables around it"
      : undefined;
    return context.report(unknownName, first.span, {
      what: "name",
      name: first.text,
      known: hint ? [] : known,
      hint,
    });
  }
  const entry = context.resolve(first, scope.type(first.text));
  if (extra) {
    const hint = "import an item with `use`, and name it alone";
    return context.report(invalidOperation, extra.span, { action: "follow this path", hint });
  }
  if (entry?.kind === "trait") {
    const method = entry.methods.get(member.text);
    if (method) return { value: method };
    const details = {
      what: "method",
      name: member.text,
      owner: entry.name,
      known: entry.methods.keys(),
    };
    return context.report(unknownName, member.span, details);
  }
  const owner = instanceOf({ ...body, scope }, first);
  if (hasFailed(owner)) return undefined;
  const variants = definitionOf(owner)?.variants ?? [];
  const value =
    variants.find(({ name }) => name === member.text) ?? findMethod(body, owner, member);
  if (value) return { value, owner };
  return context.report(unknownName, member.span, {
    what: variants.length > 0 ? "variant or function" : "function",
    name: member.text,
    owner: first.text,
    known: [...variants.map(({ name }) => name), ...methodNames(body, owner)],
  });
}

export function onlyVariant(
  { context }: Body,
  variants: readonly Variant[],
  { text, span }: Name,
): Meaning | undefined {
  if (variants.length === 1) return { value: variants[0]! };
  const meanings = variants.map(({ owner }) => `${owner.name}::${text}`);
  return context.report(ambiguousName, span, { name: text, meanings });
}

/** The type that a name stands for, with its arguments left to inference. */
function instanceOf(body: Body, { text: name, span }: Name): Type {
  const entry = body.context.resolve({ text: name, span }, body.scope.type(name));
  if (entry?.kind === "local") return entry.type;
  if (entry && entry.kind !== "trait") {
    // Such a type's own functions state the same bounds again.
    const types = entry.builtin
      ? entry.generics.map(() => body.inference.fresh())
      : instantiate(body, entry.generics, span);
    return applied(entry, types);
  }
  return (
    body.context.report(unknownName, span, {
      what: "type",
      name,
      known: body.scope.names("types"),
    }) ?? ERROR
  );
}

export function resolveStruct(body: Body, [name, member]: Path): Type {
  const type = instanceOf(body, name);
  const definition = definitionOf(type);
  if (hasFailed(type) || (!member && definition?.kind === "struct" && !definition.builtin))
    return type;
  const action = `give named fields to \`${(member ?? name).text}\``;
  return (
    body.context.report(invalidOperation, name.span, { action, hint: "only a struct has them" }) ??
    ERROR
  );
}

export function enumOf(
  body: Body,
  { owner }: Variant,
  reachedThrough: Type | undefined,
  at: Name,
): Type {
  return reachedThrough ?? named(owner, instantiate(body, owner.generics, at.span));
}

/** The type's own methods come first, the program's before the prelude's, and then its traits'. */
export function findMethod(
  { context }: Body,
  type: Type,
  { text: name, span }: Name,
): FunctionDefinition | undefined {
  const offering = context.impls.filter(({ methods }) => methods.has(name));
  const own = candidateImpls(offering, type).at(-1);
  if (own) return own.methods.get(name);
  const traits = context.traits.filter(({ methods }) => methods.has(name));
  const bounds = traits.filter((trait) => boundOn(type, trait));
  const found =
    bounds.length > 0
      ? bounds
      : traits.filter(({ impls }) => candidateImpls(impls, type).length > 0);
  if (found.length > 1)
    context.report(ambiguousName, span, {
      name,
      meanings: found.map((trait) => `${trait.name}::${name}`),
    });
  return found[0]?.methods.get(name);
}

export function* methodNames({ context }: Body, type: Type): Iterable<string> {
  for (const { methods } of candidateImpls(context.impls, type)) yield* methods.keys();
  for (const trait of context.traits) {
    if (boundOn(type, trait) || candidateImpls(trait.impls, type).length > 0)
      yield* trait.methods.keys();
  }
}

/** The type arguments for one use of a function. */
export function typesFor(
  body: Body,
  callee: FunctionDefinition,
  owner: Type | undefined,
  at: Name,
): Type[] {
  const types = instantiate(body, callee.generics, at.span);
  if (owner && callee.owner && kindOf(owner) !== "error") {
    const self = "kind" in callee.owner ? callee.owner.self : callee.owner.target;
    unify(substituted(self, substitution(callee.generics, types)), owner);
    body.inference.catchUp();
  }
  return types;
}
