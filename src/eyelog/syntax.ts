// The tree that peggy/eyelog.peggy builds.
import type { Span } from "../diagnostics/source.js";

export interface Clause {
  readonly kind: "clause";
  readonly head: Term;
  readonly body: readonly Term[];
  readonly span: Span;
}

export type Term = { readonly span: Span } & (
  | { readonly kind: "variable"; readonly name: string }
  | { readonly kind: "atom"; readonly name: string }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "number"; readonly text: string }
  | { readonly kind: "compound"; readonly name: string; readonly args: readonly Term[] }
  | { readonly kind: "list"; readonly items: readonly Term[]; readonly tail?: Term }
  | { readonly kind: "conjunction"; readonly items: readonly Term[] }
  // Nested too deeply for the parser, and so not yet read.
  | { readonly kind: "deep" }
);

export type Compound = Term & { readonly kind: "compound" };
