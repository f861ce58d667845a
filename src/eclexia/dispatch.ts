// Which impl serves a type that is fully known, and so which function a call reaches.
import { checkLimit } from "./limits.js";
import { type FunctionDefinition, type Impl, type Trait, traitOf } from "./program.js";
import {
  type Bound,
  resolved,
  substituted,
  substitution,
  type Type,
  type TypeParameter,
  unknown,
} from "./types.js";
import { couldMatch, unify } from "./unify.js";

export type Evidence = { readonly associated: readonly Type[] } & (
  | { readonly kind: "bound"; readonly parameter: TypeParameter; readonly bound: Bound }
  | { readonly kind: "impl"; readonly impl: Impl; readonly types: readonly Type[] }
);

export function boundOn(type: Type, trait: Trait): Bound | undefined {
  const head = resolved(type);
  return head.kind === "parameter" ? head.bounds.find((bound) => bound.trait === trait) : undefined;
}

export function candidateImpls(impls: readonly Impl[], type: Type): Impl[] {
  return impls.filter(({ target, generics }) => couldMatch(target, generics, type));
}

export function associatedTypes(impl: Impl, types: readonly Type[]): Type[] {
  const replacements = substitution(impl.generics, types);
  return [...(impl.trait?.associated.keys() ?? [])].map((name) =>
    substituted(impl.associated.get(name) ?? unknown(), replacements),
  );
}

export function evidenceFor(type: Type, trait: Trait, depth = 0): Evidence | undefined {
  checkLimit("chain", depth);
  const bound = boundOn(type, trait);
  if (bound) {
    const parameter = resolved(type) as TypeParameter;
    return { kind: "bound", parameter, bound, associated: bound.associated };
  }
  for (const impl of candidateImpls(trait.impls, type)) {
    const types = impl.generics.map(unknown);
    if (!unify(substituted(impl.target, substitution(impl.generics, types)), type)) continue;
    settleAssociated(impl.generics, types, depth + 1);
    return { kind: "impl", impl, types, associated: associatedTypes(impl, types) };
  }
  return undefined;
}

/** Solves the types that the bounds of `generics` determine, such as `T::Item` once `T` is known. */
export function settleAssociated(
  generics: readonly TypeParameter[],
  types: readonly Type[],
  depth = 0,
): void {
  const replacements = substitution(generics, types);
  generics.forEach(({ bounds }, position) => {
    for (const { trait, associated } of bounds.filter((bound) => bound.associated.length > 0)) {
      const found = evidenceFor(types[position]!, trait, depth)?.associated ?? [];
      found.forEach((type, i) => unify(substituted(associated[i]!, replacements), type));
    }
  });
}

export interface Target {
  readonly callee: FunctionDefinition;
  readonly types: readonly Type[];
  /** Present if the callee is a trait's method, whose impl only the caller's caller knows. */
  readonly through?: Bound;
}

export function dispatch(callee: FunctionDefinition, types: readonly Type[]): Target {
  const trait = traitOf(callee);
  const evidence = trait && evidenceFor(types[0]!, trait);
  if (!evidence) return { callee, types };
  if (evidence.kind === "bound") return { callee, types, through: evidence.bound };
  const method = evidence.impl.methods.get(callee.name);
  if (!method) return { callee, types };
  return { callee: method, types: [...evidence.types, ...types.slice(1 + trait.associated.size)] };
}
