import type { ValueType } from "../datalog/types.js";
import {
  type Application,
  type Definition,
  type Extern,
  type Part,
  type Query,
  type Rule,
  type TypeDeclaration,
  walk,
} from "./syntax.js";
import { typeNamed } from "./types.js";

export { typeNamed };

export type Signature = Definition | Extern;

/** The first declaration of each name, in source order. */
export type Signatures = ReadonlyMap<string, Signature>;

/** A program's declarations, sorted by what they do. */
export interface Program {
  readonly signatures: Signatures;
  readonly namedTypes: readonly TypeDeclaration[];
  readonly rules: readonly Rule[];
  readonly queries: readonly QueryRule[];
}

/**
 * A query, together with the relation and the rule that it amounts to. For
 * `@query f(a: u32) -> (b: u32) :- BODY.` they are `@def f(a: u32, b: u32).` and `f(a, b) :- BODY.`
 */
export interface QueryRule {
  readonly query: Query;
  /** Its name is one that no relation can have, since a query may be named like a relation. */
  readonly signature: Definition;
  readonly rule: Rule;
}

/** Whether a clause matches rows of a relation, and so can give its variables values. */
export function isPositiveAtom(clause: Part, signatures: Signatures): clause is Application {
  return (
    clause.kind === "application" &&
    !clause.builtin &&
    signatures.get(clause.name.text)?.kind !== "extern"
  );
}

export function isMarked(definition: Definition, qualifier: "input" | "output"): boolean {
  return definition.qualifiers.some(({ text }) => text === qualifier);
}

export function withAllOutputs(program: Program): Program {
  const signatures = new Map(program.signatures);
  for (const definition of definitionsOf(program)) {
    const qualifiers = [...definition.qualifiers, { text: "output", span: definition.span }];
    signatures.set(definition.name.text, { ...definition, qualifiers });
  }
  return { ...program, signatures };
}

export function bestOf(signature: Signature | undefined): "min" | "max" | undefined {
  return signature?.fields.at(-1)?.best?.text as "min" | "max" | undefined;
}

export function definitionsOf({ signatures }: Program): Definition[] {
  return [...signatures.values()].filter((signature) => signature.kind === "definition");
}

export function externsOf({ signatures }: Program): Extern[] {
  return [...signatures.values()].filter((signature) => signature.kind === "extern");
}

/** The types of all values in a checked program. */
export function typesIn({ signatures, rules, queries }: Program): Set<ValueType | undefined> {
  const types = new Set<ValueType | undefined>();
  for (const signature of signatures.values()) {
    for (const { type } of signature.fields) types.add(typeNamed(type));
    if (signature.kind === "extern") types.add(typeNamed(signature.result));
  }
  for (const { heads, body } of [...rules, ...queries.map(({ rule }) => rule)])
    for (const node of walk([...heads, ...body])) if ("type" in node) types.add(node.type);
  return types;
}
