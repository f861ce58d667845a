import {
  duplicateDefinition,
  invalidSignature,
  missingMember,
  unknownName,
} from "../../diagnostics/catalogue/eclexia.js";
import type { Span } from "../../diagnostics/source.js";
import { associatedTypes } from "../dispatch.js";
import { type FunctionDefinition, type Impl, ownGenerics, type Trait } from "../program.js";
import type { ItemOf, Member, TypeSyntax } from "../syntax.js";
import {
  type Bound,
  describeType,
  flattened,
  substituted,
  substitution,
  type Type,
  type TypeParameter,
  unknown,
} from "../types.js";
import { unify } from "../unify.js";
import { hasFailed } from "./body.js";
import type { Context, Site } from "./context.js";
import { createFunction, resolveFunction, signatureOf } from "./functions.js";
import { type Declared, heading, isolated } from "./items.js";
import { declareGenerics, resolveTrait, resolveType, withoutStd } from "./written-types.js";

export function declareTrait(site: Site, item: ItemOf<"trait">): Declared {
  const { context, scope } = site;
  context.checkDistinct(item.members.map(({ name }) => name));
  const self: TypeParameter = { kind: "parameter", name: "Self", bounds: [] };
  const associated = new Map<string, TypeParameter>();
  for (const { name, type } of item.members.filter((member) => member.kind === "associated")) {
    if (type)
      context.report(invalidSignature, type.span, { problem: "only an impl can choose this type" });
    associated.set(name.text, {
      kind: "parameter",
      name: `Self::${name.text}`,
      bounds: [],
      hidden: true,
    });
  }
  const trait: Trait = {
    kind: "trait",
    ...heading(site, item),
    self,
    associated,
    methods: new Map(),
    impls: [],
    structural: context.inPrelude && item.members.length === 0,
  };
  self.bounds.push({ trait, associated: [...associated.values()] });
  scope.types.set("Self", { kind: "local", type: self });
  context.traits.push(trait);
  const resolve = (): void =>
    declareMethods(site, trait, item.members, [self, ...associated.values()]);
  return { definition: trait, resolve };
}

export function declareImpl(outer: Site, item: ItemOf<"impl">): Declared<Impl> {
  const site = isolated(outer);
  const { context, scope } = site;
  context.checkDistinct(item.members.map(({ name }) => name));
  const generics = declareGenerics(site, item.generics);
  const target = resolveType(site, item.target);
  const trait = item.trait ? implementedTrait(site, item.trait) : undefined;
  const { span } = item.target;
  const impl: Impl = { trait, generics, target, associated: new Map(), methods: new Map(), span };
  scope.types.set("Self", { kind: "local", type: target, associated: impl.associated });
  for (const member of item.members) {
    if (member.kind === "associated" && member.type)
      impl.associated.set(member.name.text, resolveType(site, member.type));
    else if (member.kind === "associated" || !(member.body || context.inPrelude))
      context.report(invalidSignature, member.name.span, {
        problem: "an impl must define what it names",
      });
  }
  checkGenericsUsed(context, impl);
  if (trait) addImpl(context, trait, impl);

  const resolve = (): void => {
    declareMethods(site, impl, item.members, generics);
    if (trait) checkConformance(context, trait, impl, item.members);
    else if (!item.trait) addOwnMethods(context, impl);
  };
  return { definition: impl, resolve };
}

function declareMethods(
  site: Site,
  owner: Impl | Trait,
  members: readonly Member[],
  generics: readonly TypeParameter[],
): void {
  for (const member of members.filter((each) => each.kind === "function")) {
    const method = createFunction(site, member, owner);
    owner.methods.set(method.name, method);
    resolveFunction(site, method, member, generics);
  }
}

function implementedTrait(outer: Site, written: TypeSyntax): Trait | undefined {
  const { context } = outer;
  if (written.kind !== "named" || written.arguments.length > 0)
    return context.report(invalidSignature, written.span, {
      problem: "expected the name of a trait",
    });
  const { site, path } = withoutStd(outer, written.path);
  const trait = resolveTrait(site, path[0]);
  if (!trait?.structural) return trait;
  return context.report(invalidSignature, written.span, {
    problem: `\`${trait.name}\` follows from a type's structure, so it takes no impl`,
    hint: "remove this impl, or declare a trait of your own",
  });
}

function checkGenericsUsed(context: Context, { generics, target, span }: Impl): void {
  const settled = generics.flatMap(({ bounds }) => bounds.flatMap(({ associated }) => associated));
  const mentioned = [target, ...settled].flatMap(flattened);
  const loose = generics.find((generic) => !mentioned.includes(generic));
  if (loose && !hasFailed(target))
    context.report(invalidSignature, span, {
      problem: `this type does not mention \`${loose.name}\``,
    });
}

function overlap(a: Impl, b: Impl): boolean {
  const open = ({ target, generics }: Impl): Type =>
    substituted(target, substitution(generics, generics.map(unknown)));
  return !hasFailed(a.target, b.target) && unify(open(a), open(b));
}

function addImpl(context: Context, trait: Trait, impl: Impl): void {
  const other = trait.impls.find((each) => overlap(each, impl));
  if (!other) return void trait.impls.push(impl);
  const problem = `this overlaps another impl of \`${trait.name}\``;
  context.report(invalidSignature, impl.span, { problem, other: other.span });
}

function addOwnMethods(context: Context, impl: Impl): void {
  for (const [name, { span }] of impl.methods) {
    const other = context.impls.find(
      (each) => each.methods.get(name)?.builtin === false && overlap(each, impl),
    );
    if (other)
      context.report(duplicateDefinition, span, { name, first: other.methods.get(name)!.span });
  }
  for (const name of impl.associated.keys()) {
    const problem = `only the impl of a trait can define the type \`${name}\``;
    context.report(invalidSignature, impl.span, { problem });
  }
  context.impls.push(impl);
}

function checkConformance(
  context: Context,
  trait: Trait,
  impl: Impl,
  members: readonly Member[],
): void {
  const owner = `\`${trait.name}\``;
  for (const { kind, name } of members) {
    const known = [...(kind === "function" ? trait.methods : trait.associated).keys()];
    const what = kind === "function" ? "method" : "associated type";
    if (!known.includes(name.text))
      context.report(unknownName, name.span, { what, name: name.text, owner, known });
  }
  // Whether a method has a default shows once its body has been checked.
  context.postpone(impl, () => {
    for (const method of trait.methods.values()) context.complete(method);
    const required = [...trait.methods.values()]
      .filter(({ body }) => !body)
      .map(({ name }) => name);
    const names = [...trait.associated.keys(), ...required].filter(
      (name) => !impl.methods.has(name) && !impl.associated.has(name),
    );
    if (names.length > 0)
      context.report(missingMember, impl.span, { owner: `this impl of ${owner}`, names });
    for (const method of impl.methods.values()) {
      const declared = trait.methods.get(method.name);
      if (declared) checkMethod(context, impl, declared, method);
    }
  });
}

function checkMethod(
  context: Context,
  impl: Impl,
  declared: FunctionDefinition,
  method: FunctionDefinition,
): void {
  const other: Span | undefined = declared.builtin ? undefined : declared.span;
  const refuse = (hint: string): void =>
    context.report(invalidSignature, method.span, {
      problem: `\`${method.name}\` does not match its declaration in \`${impl.trait!.name}\``,
      hint,
      other,
    });
  const [wanted, own] = [ownGenerics(declared), ownGenerics(method)];
  const sameGenerics = "it needs the same type parameters, with the same bounds";
  if (wanted.length !== own.length) return refuse(sameGenerics);
  const types = [impl.target, ...associatedTypes(impl, impl.generics), ...own];
  const replacements = substitution(declared.generics, types);
  const isGranted = ({ trait, associated }: Bound, position: number): boolean =>
    wanted[position]!.bounds.some(
      (bound) =>
        bound.trait === trait &&
        bound.associated.every((type, i) => unify(substituted(type, replacements), associated[i]!)),
    );
  if (!own.every(({ bounds }, position) => bounds.every((bound) => isGranted(bound, position))))
    return refuse(sameGenerics);
  const expected = substituted(signatureOf(declared), replacements);
  if (!unify(expected, signatureOf(method)))
    refuse(`its type should be \`${describeType(expected)}\``);
}
