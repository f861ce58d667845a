import { describeDimension, type Dimension, DIMENSIONLESS, sameDimension } from "./dimensions.js";
import { checkLimit } from "./limits.js";
import type { Trait, TypeDefinition } from "./program.js";

export type Type =
  | { readonly kind: "int" | "bool" | "string" }
  /** A Float is the quantity without a dimension. */
  | { readonly kind: "float"; readonly dimension: Dimension; readonly writtenAsResource?: boolean }
  /** The result of a closure that cannot return. */
  | { readonly kind: "never" }
  /** Stands where an error has been reported, and fits anything so that no echo follows. */
  | { readonly kind: "error" }
  | Compound
  | NamedType
  | TypeParameter
  | Unknown;

/**
 * Unit is the empty tuple. A function's parts are its parameters and then its result, and
 * "lent" is `&mut`, which only a parameter can be.
 */
export interface Compound {
  readonly kind: "tuple" | "array" | "map" | "set" | "function" | "lent";
  readonly parts: readonly Type[];
}

export interface NamedType {
  readonly kind: "named";
  readonly definition: TypeDefinition;
  readonly parts: readonly Type[];
}

/** An associated type such as `T::Item` is a parameter too: a hidden one, which its bound settles. */
export interface TypeParameter {
  readonly kind: "parameter";
  readonly name: string;
  readonly bounds: Bound[];
  readonly hidden?: boolean;
}

export interface Bound {
  readonly trait: Trait;
  /** One for each of the trait's associated types. */
  readonly associated: readonly Type[];
}

/** A type that inference has yet to settle. */
export interface Unknown {
  readonly kind: "unknown";
  solution?: Type;
  /** Called once there is a solution. */
  readonly watchers: (() => void)[];
}

export type Substitution = ReadonlyMap<TypeParameter, Type>;

export const INT: Type = { kind: "int" };
export const BOOL: Type = { kind: "bool" };
export const STRING: Type = { kind: "string" };
export const NEVER: Type = { kind: "never" };
export const ERROR: Type = { kind: "error" };
export const FLOAT = quantity(DIMENSIONLESS);
export const UNIT = compound("tuple");

export function quantity(dimension: Dimension): Type {
  checkLimit("exponent", Math.max(...dimension.map(Math.abs)));
  return { kind: "float", dimension };
}

export function compound(kind: Compound["kind"], ...parts: readonly Type[]): Type {
  return { kind, parts };
}

export function named(definition: TypeDefinition, parts: readonly Type[]): NamedType {
  return { kind: "named", definition, parts };
}

export function unknown(): Type {
  return { kind: "unknown", watchers: [] };
}

/** The type with its outermost solved unknowns replaced. */
export function resolved(type: Type): Type {
  let end = type;
  while (end.kind === "unknown" && end.solution) end = end.solution;
  if (type.kind === "unknown" && type.solution) type.solution = end;
  return end;
}

export function partsOf(type: Type): readonly Type[] {
  const head = resolved(type);
  return "parts" in head ? head.parts : [];
}

export function kindOf(type: Type): Type["kind"] {
  return resolved(type).kind;
}

export function isUnit(type: Type): boolean {
  return kindOf(type) === "tuple" && partsOf(type).length === 0;
}

export function dimensionOf(type: Type): Dimension | undefined {
  const head = resolved(type);
  return head.kind === "float" ? head.dimension : undefined;
}

export function isQuantity(type: Type): boolean {
  return !sameDimension(dimensionOf(type) ?? DIMENSIONLESS, DIMENSIONLESS);
}

export function isScalar(type: Type): boolean {
  return ["int", "float", "bool", "string"].includes(kindOf(type));
}

export function definitionOf(type: Type): TypeDefinition | undefined {
  const head = resolved(type);
  return head.kind === "named" ? head.definition : undefined;
}

/** The type that a parameter has inside its function: `T` for `&mut T`. */
export function withoutLoan(type: Type): Type {
  return kindOf(type) === "lent" ? partsOf(type)[0]! : type;
}

/** The type and all that it is made of. Sharing lets a short program name a vast type. */
export function flattened(type: Type): Type[] {
  const all = [resolved(type)];
  for (const each of all) {
    for (const part of partsOf(each)) checkLimit("type", all.push(resolved(part)));
  }
  return all;
}

export function substitution(
  parameters: readonly TypeParameter[],
  types: readonly Type[],
): Substitution {
  return new Map(parameters.map((parameter, position) => [parameter, types[position]!]));
}

export function substituted(type: Type, replacements: Substitution): Type {
  const head = resolved(type);
  if (head.kind === "parameter") return replacements.get(head) ?? head;
  if (!("parts" in head) || replacements.size === 0) return head;
  return { ...head, parts: head.parts.map((part) => substituted(part, replacements)) };
}

/** The type of one of a struct's or variant's fields, in this instance of its definition. */
export function fieldType(owner: Type, declared: Type): Type {
  return substituted(declared, substitution(definitionOf(owner)!.generics, partsOf(owner)));
}

/** The type as a program would write it. */
export function describeType(type: Type): string {
  flattened(type);
  const head = resolved(type);
  const parts = partsOf(head).map(describeType);
  switch (head.kind) {
    case "int":
      return "Int";
    case "bool":
      return "Bool";
    case "string":
      return "String";
    case "float":
      return describeDimension(head.dimension);
    case "never":
      return "!";
    case "error":
    case "unknown":
      return "_";
    case "parameter":
      return head.name;
    case "tuple":
      return parts.length === 0 ? "Unit" : `(${parts.join(", ")}${parts.length === 1 ? "," : ""})`;
    case "array":
      return `[${parts[0]}]`;
    case "map":
      return `HashMap<${parts.join(", ")}>`;
    case "set":
      return `HashSet<${parts[0]}>`;
    case "function":
      return `fn(${parts.slice(0, -1).join(", ")}) -> ${parts.at(-1)}`;
    case "lent":
      return `&mut ${parts[0]}`;
    case "named": {
      const { name, generics } = head.definition;
      const written = parts.filter((_, position) => !generics[position]!.hidden);
      return written.length === 0 ? name : `${name}<${written.join(", ")}>`;
    }
  }
}
