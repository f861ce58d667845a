// What analysis knows of a program's names, in terms that are the same for every language. Hover,
// definition, references, rename, completion and the outline all read this and nothing else.
import type { SourceFile, Span } from "../diagnostics/source.js";

export type EntityKind =
  | "relation"
  | "query"
  | "function"
  | "type"
  | "variant"
  | "field"
  | "constant"
  | "variable"
  | "keyword";

/** Something that has a name. Two mentions mean the same thing if they have the same entity. */
export interface Entity {
  readonly kind: EntityKind;
  readonly name: string;
  /** How it would be declared, with its types: `edge(from: u32, to: u32)`, `x: u32`. */
  readonly signature: string;
  /** For what takes arguments, the part of `signature` that describes each. */
  readonly parameters?: readonly string[];
  readonly doc?: string;
  /** Whether the language provides it, so that it cannot be renamed. */
  readonly isBuiltIn?: boolean;
}

export interface Mention {
  readonly span: Span;
  readonly entity: Entity;
  /** Set where the entity is defined: the whole declaration, or just the name. */
  readonly declaration?: Span;
}

/** A change that would answer a diagnostic. */
export interface Fix {
  readonly title: string;
  readonly span: Span;
  readonly text: string;
}

export interface Names {
  /** Every name that is written and understood, in rules that parse and in those that do not. */
  readonly mentions: readonly Mention[];
  /** What could be written in the word that begins at `offset`, the likeliest first. */
  candidatesAt(source: SourceFile, offset: number): readonly Entity[];
  /** A declaration for the unknown name that begins at `offset`. */
  declarationFor?(source: SourceFile, offset: number): Fix | undefined;
}

export function keywords(words: string): Entity[] {
  return words
    .split(" ")
    .map((name) => ({ kind: "keyword", name, signature: name, isBuiltIn: true }));
}
