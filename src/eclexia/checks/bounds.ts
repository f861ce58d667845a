// Whether a type has a trait, asked while parts of the type may still be unknown.
import { unsatisfiedBound } from "../../diagnostics/catalogue/eclexia.js";
import type { Span } from "../../diagnostics/source.js";
import { associatedTypes, boundOn, candidateImpls } from "../dispatch.js";
import { checkLimit } from "../limits.js";
import { contentsOf, type Trait, type TypeDefinition } from "../program.js";
import {
  type Bound,
  describeType,
  ERROR,
  flattened,
  kindOf,
  partsOf,
  resolved,
  substituted,
  substitution,
  type Type,
  type TypeParameter,
} from "../types.js";
import { unify } from "../unify.js";
import { type Body, expect, hasFailed } from "./body.js";

export const HINTS: Readonly<Record<string, string>> = {
  Ord: "a value that holds a function, a map or a set has no order",
  Hash: "a key may not contain floats, quantities, functions or collections",
};

/** Fresh types for one use of a generic definition. */
export function instantiate(body: Body, generics: readonly TypeParameter[], span: Span): Type[] {
  const types = generics.map(() => body.inference.fresh());
  requireBounds(body, generics, types, span);
  return types;
}

export function requireBounds(
  body: Body,
  generics: readonly TypeParameter[],
  types: readonly Type[],
  span: Span,
  depth = 0,
): void {
  checkLimit("chain", depth, span);
  const replacements = substitution(generics, types);
  generics.forEach(({ bounds }, position) => {
    const type = types[position]!;
    for (const { trait, associated } of bounds) {
      const bound = {
        trait,
        associated: associated.map((each) => substituted(each, replacements)),
      };
      if (!trait.structural) {
        body.inference.when(type, () => requireImpl(body, type, bound, span, depth));
      } else {
        whenWhollyKnown(body, type, () => {
          if (!holds(trait, type)) refuse(body, type, trait, span);
        });
      }
    }
  });
}

export function whenWhollyKnown(body: Body, type: Type, action: () => void): void {
  const open = flattened(type).find(({ kind }) => kind === "unknown");
  if (open) body.inference.when(open, () => whenWhollyKnown(body, type, action));
  else action();
}

function requireImpl(body: Body, type: Type, bound: Bound, span: Span, depth: number): void {
  const { trait, associated } = bound;
  const agree = (found: readonly Type[]): void =>
    found.forEach((each, position) => expect(body, each, associated[position]!, span));
  const declared = boundOn(type, trait);
  if (declared) return agree(declared.associated);

  const candidates = candidateImpls(trait.impls, type);
  if (candidates.length > 1 && flattened(type).some(({ kind }) => kind === "unknown"))
    return whenWhollyKnown(body, type, () => requireImpl(body, type, bound, span, depth));
  for (const impl of candidates) {
    const types = impl.generics.map(() => body.inference.fresh());
    if (!unify(substituted(impl.target, substitution(impl.generics, types)), type)) continue;
    requireBounds(body, impl.generics, types, span, depth + 1);
    return agree(associatedTypes(impl, types));
  }
  refuse(body, type, trait, span);
  for (const each of associated) unify(each, ERROR);
}

function refuse(
  { context, inference }: Body,
  type: Type,
  { name, structural }: Trait,
  span: Span,
): void {
  if (hasFailed(type)) return;
  const described = describeType(type);
  // Each later call on a map asks the same of its key again.
  if (inference.refused.has(`${described}: ${name}`)) return;
  inference.refused.add(`${described}: ${name}`);
  const hint =
    kindOf(type) === "parameter"
      ? `add the bound \`${described}: ${name}\``
      : structural
        ? HINTS[name]
        : `write \`impl ${name} for ${described}\``;
  context.report(unsatisfiedBound, span, { type: described, trait: name, hint });
}

/** For each trait that not every type has: the kinds of type that a value may be made of. */
const ALLOWED_KINDS: Readonly<Record<string, readonly Type["kind"][]>> = {
  Hash: ["int", "bool", "string", "tuple", "named"],
  Ord: ["int", "float", "bool", "string", "tuple", "array", "named"],
};

/** For the traits that follow from a type's structure. */
export function holds(trait: Trait, type: Type): boolean {
  return !(trait.name in ALLOWED_KINDS) || isMadeFor(trait, type, new Set());
}

/** `own` are the type parameters of the definition that `type` stands in, whose arguments have passed. */
function isMadeFor(
  trait: Trait,
  type: Type,
  entered: Set<TypeDefinition>,
  own: readonly Type[] = [],
): boolean {
  const head = resolved(type);
  if (head.kind === "parameter") return own.includes(head) || boundOn(head, trait) !== undefined;
  if (!ALLOWED_KINDS[trait.name]!.includes(head.kind)) return false;
  if (!partsOf(head).every((part) => isMadeFor(trait, part, entered, own))) return false;
  if (head.kind !== "named" || entered.has(head.definition)) return true;
  const { definition } = head;
  entered.add(definition);
  return contentsOf(definition).every((each) =>
    isMadeFor(trait, each, entered, definition.generics),
  );
}
