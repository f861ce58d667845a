// Generic code is emitted once. What it must know of its types comes as further arguments: a
// dictionary of methods for each trait bound, and a descriptor for each type that it prints.
import { declareConst, declareFunction, parameter } from "../../emit/declarations.js";
import { call, object, orAbsent } from "../../emit/expressions.js";
import { returns, type Statements } from "../../emit/statements.js";
import { namedType, property } from "../../emit/types.js";
import ts from "../../emit/typescript.cjs";
import { associatedTypes, evidenceFor } from "../dispatch.js";
import { type Impl, ownGenerics, type Trait } from "../program.js";
import { type Bound, describeType, type Type, type TypeParameter } from "../types.js";
import { forwarding } from "./calls.js";
import type { Module } from "./context.js";
import { descriptorOf, lowerCamel } from "./descriptors.js";
import { Frame } from "./frame.js";
import { lowerFunction } from "./functions.js";
import { lambda } from "./nodes.js";
import { declareGenerics, nameGenerics, typeNode, withDoc } from "./types.js";

const { factory } = ts;

function withMethods({ bounds }: TypeParameter): Bound[] {
  return bounds.filter(({ trait }) => !trait.structural);
}

export function takesHidden(module: Module, generics: readonly TypeParameter[]): boolean {
  return generics.some((each) => module.printed.has(each) || withMethods(each).length > 0);
}

export function hiddenParameters(
  frame: Frame,
  generics: readonly TypeParameter[],
): [ts.Identifier, ts.TypeNode][] {
  return generics.flatMap((generic) => {
    const words = generic.name.split("::");
    const parameters = withMethods(generic).map((bound): [ts.Identifier, ts.TypeNode] => {
      const name = frame.local(lowerCamel(bound.trait.name, "for", ...words));
      frame.dictionaries.set(bound, name);
      return [name, dictionaryType(frame, bound.trait, [generic, ...bound.associated])];
    });
    if (!frame.module.printed.has(generic)) return parameters;
    const name = frame.local(lowerCamel("type", "of", ...words));
    frame.descriptors.set(generic, name);
    return [...parameters, [name, frame.module.runtime.type("Descriptor")]];
  });
}

export function hiddenArguments(
  frame: Frame,
  generics: readonly TypeParameter[],
  types: readonly Type[],
): ts.Expression[] {
  return generics.flatMap((generic, position) => {
    const type = types[position]!;
    const dictionaries = withMethods(generic).map(({ trait }) => dictionary(frame, type, trait));
    const isPrinted = frame.module.printed.has(generic);
    return isPrinted ? [...dictionaries, descriptorOf(frame, type)] : dictionaries;
  });
}

function dictionary(frame: Frame, type: Type, trait: Trait): ts.Expression {
  const { module } = frame;
  const evidence = evidenceFor(type, trait)!;
  if (evidence.kind === "bound") return frame.dictionaries.get(evidence.bound)!;
  const { impl, types } = evidence;
  const words = describeType(impl.target).match(/[\p{L}\p{N}]+/gu) ?? [];
  const name = module.name("dictionary", impl, lowerCamel(trait.name, "for", ...words.slice(0, 3)));
  const section = types.length === 0 ? "tables" : "helpers";
  module.require(name, { section, build: () => declareDictionary(module, impl, name) });
  if (types.length === 0) return name;
  const typeArguments = types.map((each) => typeNode(frame, each));
  return call(name, hiddenArguments(frame, impl.generics, types), typeArguments);
}

function declareDictionary(module: Module, impl: Impl, name: ts.Identifier): Statements {
  const frame = new Frame(module);
  const trait = impl.trait!;
  const types = [impl.target, ...associatedTypes(impl, impl.generics)];
  genericsOf(trait).forEach((generic, position) =>
    frame.implemented.set(generic, types[position]!),
  );
  nameGenerics(frame, impl.generics);
  const hidden = hiddenParameters(frame, impl.generics);
  const methods = [...trait.methods.values()].map((method) => {
    const generics = ownGenerics(method);
    const code = { ...forwarding(method, [...types, ...generics]), generics };
    return [method.name, lambda(...lowerFunction(frame, code))] as const;
  });
  const value = object(methods, true);
  const result = dictionaryType(frame, trait, types);
  if (impl.generics.length === 0) return [declareConst(name, value, result)];

  module.uses.note([value]);
  const parameters = hidden.map(([each, type]) =>
    parameter(module.uses.isMentioned(each) ? each : frame.unused(each), type),
  );
  const generics = declareGenerics(frame, impl.generics, [...parameters, result]);
  return [declareFunction({ name, generics, parameters, result, body: [returns(value)] })];
}

function dictionaryType(frame: Frame, trait: Trait, types: readonly Type[]): ts.TypeNode {
  const { module } = frame;
  const name = module.require(module.name("type", trait, trait.name), {
    section: "types",
    span: trait.builtin ? undefined : trait.span,
    build: (own) => [withDoc(declareInterface(module, trait, own), trait.doc)],
  });
  return namedType(name, ...types.map((type) => typeNode(frame, type)));
}

function declareInterface(module: Module, trait: Trait, name: ts.Identifier): ts.Statement {
  const frame = new Frame(module);
  nameGenerics(frame, genericsOf(trait));
  const members = [...trait.methods.values()].map((method) => {
    const code = { ...forwarding(method, method.generics), generics: ownGenerics(method) };
    const [{ generics = [], parameters, result }] = lowerFunction(frame, {
      ...code,
      body: undefined,
    });
    const type = factory.createFunctionTypeNode(orAbsent(generics), parameters, result);
    return withDoc(property(method.name, type), method.doc);
  });
  const generics = declareGenerics(frame, genericsOf(trait), members);
  return factory.createInterfaceDeclaration(undefined, name, generics, undefined, members);
}

function genericsOf({ self, associated }: Trait): TypeParameter[] {
  return [self, ...associated.values()];
}
