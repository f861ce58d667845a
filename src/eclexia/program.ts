// A checked program. The checker fills in the fields that are not readonly.
import type { SourceFile, Span } from "../diagnostics/source.js";
import type { Dimension } from "./dimensions.js";
import type { Expression, Variable } from "./tree.js";
import { partsOf, resolved, type Type, type TypeParameter } from "./types.js";

interface Definition {
  readonly name: string;
  /** Of the name. */
  readonly span: Span;
  readonly doc?: string;
  /** Whether the prelude defines it. */
  readonly builtin?: boolean;
}

export interface Field {
  readonly name: string;
  readonly type: Type;
  readonly doc?: string;
}

export interface Variant {
  readonly kind: "variant";
  readonly name: string;
  readonly owner: TypeDefinition;
  readonly doc?: string;
  fields: readonly Type[];
}

/** A struct has fields and an enum has variants. A Duration and an Instant show no fields. */
export interface TypeDefinition extends Definition {
  readonly kind: "struct" | "enum";
  generics: readonly TypeParameter[];
  fields: readonly Field[];
  readonly variants: Variant[];
}

export interface Alias extends Definition {
  readonly kind: "alias";
  generics: readonly TypeParameter[];
  type: Type;
}

export interface Trait extends Definition {
  readonly kind: "trait";
  readonly self: TypeParameter;
  readonly associated: ReadonlyMap<string, TypeParameter>;
  /** Their generics start with `self` and `associated`. Those with a body are defaults. */
  readonly methods: Map<string, FunctionDefinition>;
  readonly impls: Impl[];
  /** The traits that the compiler decides itself have no methods and no impls. */
  readonly structural?: boolean;
}

export interface Impl {
  readonly trait?: Trait;
  readonly generics: readonly TypeParameter[];
  readonly target: Type;
  readonly associated: Map<string, Type>;
  /** Their generics start with the impl's. */
  readonly methods: Map<string, FunctionDefinition>;
  readonly span: Span;
}

export interface Resource {
  readonly name: string;
  dimension: Dimension;
  declaration?: { readonly span: Span; budget?: Expression; basePrice?: Expression };
}

export interface Amount {
  readonly resource: Resource;
  readonly value: Expression;
}

/** What a call does to resources. A prepaid amount is both a charge and a ceiling. */
export type Contract = Readonly<Record<"charges" | "prepaid" | "ceilings" | "provides", Amount[]>>;

export interface FunctionDefinition extends Definition {
  readonly kind: "function";
  readonly owner?: Impl | Trait;
  readonly public: boolean;
  generics: readonly TypeParameter[];
  parameters: readonly Variable[];
  result: Type;
  readonly contract: Contract;
  body?: Expression;
}

export interface Constant extends Definition {
  readonly kind: "constant";
  type: Type;
  value?: Expression;
}

export type Exportable = FunctionDefinition | Constant | TypeDefinition | Alias | Trait;

export interface Program {
  readonly sources: readonly SourceFile[];
  readonly doc?: string;
  /** The `pub` items of the root files, the `pub` methods of those types, and `main`. */
  readonly exports: readonly Exportable[];
  /** All that the program defines, methods too. */
  readonly functions: readonly FunctionDefinition[];
  /** In the order of evaluation. */
  readonly constants: readonly Constant[];
  readonly resources: readonly Resource[];
  /** The prelude's `Option`. */
  readonly option: TypeDefinition;
  readonly recursive: ReadonlySet<FunctionDefinition>;
  /** The definitions that may recurse, by name or through a closure, or use one that may. */
  readonly unbounded: ReadonlySet<FunctionDefinition | Constant>;
}

export function traitOf({ owner }: FunctionDefinition): Trait | undefined {
  return owner && "kind" in owner ? owner : undefined;
}

/** The type parameters that a method adds to those of its impl or trait. */
export function ownGenerics({ owner, generics }: FunctionDefinition): readonly TypeParameter[] {
  if (!owner) return generics;
  return generics.slice("kind" in owner ? 1 + owner.associated.size : owner.generics.length);
}

/** A host has no impls to offer, so it cannot call a function that needs one. */
export function needsImpl({ generics }: FunctionDefinition): boolean {
  return generics.some(({ bounds }) => bounds.some(({ trait }) => !trait.structural));
}

/** The declared types of all that a struct or an enum can hold. */
export function contentsOf({ fields, variants }: TypeDefinition): Type[] {
  return [...fields.map(({ type }) => type), ...variants.flatMap((variant) => variant.fields)];
}

/** The types, and all that a value of one of them can hold. */
export function reachableTypes(roots: readonly Type[]): Type[] {
  const all = new Set(roots.map(resolved));
  for (const type of all) {
    const contents = type.kind === "named" ? contentsOf(type.definition) : [];
    for (const part of [...partsOf(type), ...contents]) all.add(resolved(part));
  }
  return [...all];
}
