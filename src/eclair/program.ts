import type { ColumnType as ValueType } from "#runtime/eclair/schema.js";
import {
  type Application,
  type Definition,
  type Extern,
  type Part,
  type Query,
  type Rule,
  walk,
} from "./syntax.js";

export const TYPES: readonly ValueType[] = ["u32", "i32", "f64", "string"];

export const INTEGER_RANGES = { u32: [0, 2 ** 32 - 1], i32: [-(2 ** 31), 2 ** 31 - 1] } as const;

export type Signature = Definition | Extern;

/** The first declaration of each name, in source order. */
export type Signatures = ReadonlyMap<string, Signature>;

/** A program's declarations, sorted by what they do. */
export interface Program {
  readonly signatures: Signatures;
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

/** The type that a name in a declaration stands for, unless it is misspelt. */
export function typeNamed(name: { readonly text: string } | undefined): ValueType | undefined {
  return TYPES.find((type) => type === name?.text);
}

/** The type that a value such as `f64(x)` converts to. An extern of that name takes precedence. */
export function conversionOf({ name }: Application, signatures: Signatures): ValueType | undefined {
  return name.text === "string" || signatures.get(name.text)?.kind === "extern"
    ? undefined
    : typeNamed(name);
}

/** Whether a clause matches rows of a relation, and so can give its variables values. */
export function isPositiveAtom(clause: Part, signatures: Signatures): clause is Application {
  return clause.kind === "application" && signatures.get(clause.name.text)?.kind !== "extern";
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
    for (const node of walk([...heads, ...body]))
      if ("type" in node) types.add(node.type as ValueType);
  return types;
}
