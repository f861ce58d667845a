// Types as TypeScript writes them. A type has two forms where the host's differs from the
// program's: the host has `bigint`, `Map`, `Set` and branded quantities.
import { documented } from "../../emit/comments.js";
import { exportModifier, exportNames, parameter } from "../../emit/declarations.js";
import { id, orAbsent } from "../../emit/expressions.js";
import { pascalCase } from "../../emit/names.js";
import { type Statements } from "../../emit/statements.js";
import {
  functionType,
  keywordType,
  literalType,
  namedType,
  objectType,
  property,
  tupleType,
} from "../../emit/types.js";
import ts from "../../emit/typescript.cjs";
import { type Dimension, NAMED_DIMENSIONS, nameOf, unitOf } from "../dimensions.js";
import type { Alias, TypeDefinition, Variant } from "../program.js";
import { isQuantity, resolved, type Type, type TypeParameter } from "../types.js";
import { differenceIn, hostTypes } from "./boundary.js";
import type { Module } from "./context.js";
import { Frame } from "./frame.js";

const { factory } = ts;

export type Side = "host" | "program";

const RUNTIME_TYPES = ["Option", "Result", "Duration", "Instant"] as const;

/** These may name a variable, but not a type. */
const TYPE_KEYWORDS =
  /^(any|unknown|never|number|bigint|boolean|string|symbol|object|infer|keyof|readonly|unique|intrinsic)$/;

export function typeNode(frame: Frame, type: Type, side: Side = "program"): ts.TypeNode {
  const { module } = frame;
  const head = resolved(type);
  const parts = "parts" in head ? head.parts.map((part) => typeNode(frame, part, side)) : [];
  switch (head.kind) {
    case "int":
      return side === "host" ? keywordType("bigint") : module.runtime.type("Int");
    case "bool":
      return keywordType("boolean");
    case "string":
      return keywordType("string");
    case "float":
      return side === "host" && isQuantity(head)
        ? brandedType(module, head.dimension)
        : keywordType("number");
    case "tuple":
      return parts.length === 0 ? keywordType("void") : tupleType(parts);
    case "array":
      return factory.createArrayTypeNode(parts[0]!);
    case "map":
    case "set":
      if (side === "host") return namedType(id(pascalCase(head.kind)), ...parts);
      return module.runtime.type(head.kind === "map" ? "HashMap" : "HashSet", ...parts);
    case "lent":
      return module.runtime.type("Ref", ...parts);
    case "function":
      return functionType(
        parts.slice(0, -1).map((part, i) => parameter("abcdefgh"[i] ?? `p${i}`, part)),
        parts.at(-1)!,
      );
    case "parameter":
      if (frame.implemented.has(head)) return typeNode(frame, frame.implemented.get(head)!, side);
      return namedType(frame.generics.get(head)!);
    case "named": {
      const { builtin, name } = head.definition;
      const shared = RUNTIME_TYPES.find((each) => builtin && each === name);
      if (shared) return module.runtime.type(shared, ...parts);
      return namedType(requireType(module, head.definition, side), ...parts);
    }
    default:
      return keywordType("never");
  }
}

function brandedType(module: Module, dimension: Dimension): ts.TypeNode {
  const brand = (): ts.TypeNode => module.runtime.type("Quantity", literalType(unitOf(dimension)));
  const wanted = nameOf(dimension);
  if (!wanted) return brand();
  const name = module.name("dimension", NAMED_DIMENSIONS.get(wanted)!, wanted);
  const build = (): Statements => [
    factory.createTypeAliasDeclaration([exportModifier()], name, undefined, brand()),
  ];
  return namedType(module.require(name, { section: "types", build }));
}

export function typeName(
  module: Module,
  definition: TypeDefinition | Alias,
  side: Side,
): ts.Identifier {
  const isTwin =
    side === "program" &&
    definition.kind !== "alias" &&
    hostTypes(module.program).has(definition) &&
    differenceIn(definition) !== "none";
  if (isTwin) return module.name("twin", definition, `${definition.name}Impl`);
  return module.name("type", definition, wantedName(definition));
}

/** A declaration file cannot export a type by one name and a value by the same under an alias. */
export function nameExportedType(
  module: Module,
  definition: TypeDefinition | Alias,
  valueNames: ReadonlySet<string>,
): void {
  const name = wantedName(definition);
  if (valueNames.has(name)) module.shareName("type", definition, name);
  else module.name("type", definition, name);
}

function wantedName({ name }: TypeDefinition | Alias): string {
  return name.replace(TYPE_KEYWORDS, "$&_");
}

export function requireType(
  module: Module,
  definition: TypeDefinition | Alias,
  side: Side,
): ts.Identifier {
  const build = (name: ts.Identifier): Statements => {
    const isShown =
      hostTypes(module.program).has(definition) && name === typeName(module, definition, "host");
    const isRenamed = module.exports.has(definition) && isShown && name.text !== definition.name;
    const declaration = declareType(module, definition, name, isShown, isShown && !isRenamed);
    const doc = name === typeName(module, definition, "host") ? definition.doc : undefined;
    return [
      withDoc(declaration, doc),
      ...(isRenamed ? [exportNames([[definition.name, name]], { areTypes: true })] : []),
    ];
  };
  const span = definition.builtin ? undefined : definition.span;
  return module.require(typeName(module, definition, side), { section: "types", span, build });
}

function declareType(
  module: Module,
  definition: TypeDefinition | Alias,
  name: ts.Identifier,
  isShown: boolean,
  exported: boolean,
): ts.Statement {
  const frame = new Frame(module);
  const side = isShown ? "host" : "program";
  const modifiers = exported ? [exportModifier()] : undefined;
  nameGenerics(frame, definition.generics);
  if (definition.kind === "struct") {
    const members = definition.fields.map(({ name, type, doc }) =>
      withDoc(property(name, typeNode(frame, type, side)), doc),
    );
    const generics = orAbsent(declareGenerics(frame, definition.generics, members));
    return factory.createInterfaceDeclaration(modifiers, name, generics, undefined, members);
  }
  const type =
    definition.kind === "alias"
      ? typeNode(frame, definition.type, side)
      : factory.createUnionTypeNode(
          definition.variants.map((variant) => variantType(frame, variant, side)),
        );
  const generics = orAbsent(declareGenerics(frame, definition.generics, [type]));
  return factory.createTypeAliasDeclaration(modifiers, name, generics, type);
}

function variantType(frame: Frame, variant: Variant, side: Side): ts.TypeNode {
  const tag = withDoc(property("type", literalType(variant.name), { readonly: true }), variant.doc);
  const fields = variant.fields.map((type, position) =>
    property(payloadName(variant, position), typeNode(frame, type, side), { readonly: true }),
  );
  return objectType([tag, ...fields], variant.doc !== undefined);
}

export function payloadName({ fields }: Variant, position: number): string {
  return fields.length === 1 ? "value" : `value${position}`;
}

export function withDoc<Node extends ts.Node>(node: Node, doc: string | undefined): Node {
  return doc?.trim() ? documented(node, doc) : node;
}

export function nameGenerics(frame: Frame, generics: readonly TypeParameter[]): void {
  for (const generic of generics)
    frame.generics.set(generic, frame.local(pascalCase(...generic.name.split("::")) || "T"));
}

/** `code` is all that could mention them. */
export function declareGenerics(
  frame: Frame,
  generics: readonly TypeParameter[],
  code: readonly ts.Node[],
): ts.TypeParameterDeclaration[] {
  const { uses } = frame.module;
  uses.note(code);
  return generics.map((generic) => {
    const name = frame.generics.get(generic)!;
    const shown = uses.isMentioned(name) ? name : frame.unused(name);
    return factory.createTypeParameterDeclaration(undefined, shown);
  });
}
