import {
  type Clause,
  type Definition,
  type Expression,
  type Extern,
  operandsOf,
  type Rule,
} from "./syntax.js";

export const TYPES = ["u32", "string"] as const;

export type Type = (typeof TYPES)[number];

export type Signature = Definition | Extern;

/** A program's declarations, sorted by what they do. */
export interface Program {
  /** The first declaration of each name, in source order. */
  readonly signatures: ReadonlyMap<string, Signature>;
  readonly rules: readonly Rule[];
}

/** The type that a name in a declaration stands for, unless it is misspelt. */
export function typeNamed(name: { readonly text: string } | undefined): Type | undefined {
  return TYPES.find((type) => type === name?.text);
}

export function isMarked(definition: Definition, qualifier: "input" | "output"): boolean {
  return definition.qualifiers.some(({ text }) => text === qualifier);
}

export function definitionsOf({ signatures }: Program): Definition[] {
  return [...signatures.values()].filter((signature) => signature.kind === "definition");
}

export function externsOf({ signatures }: Program): Extern[] {
  return [...signatures.values()].filter((signature) => signature.kind === "extern");
}

/** The types of all values in a program, declared or literal. */
export function typesIn({ signatures, rules }: Program): Set<Type> {
  const types = new Set<Type>();
  for (const signature of signatures.values()) {
    for (const { type } of signature.fields) types.add(typeNamed(type)!);
    if (signature.kind === "extern" && signature.result) types.add(typeNamed(signature.result)!);
  }
  const visit = (node: Clause | Expression): void => {
    if (node.kind === "string") types.add("string");
    operandsOf(node).forEach(visit);
  };
  for (const { head, body } of rules) [head, ...body].forEach(visit);
  return types;
}
