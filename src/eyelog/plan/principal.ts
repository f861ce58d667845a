import { print } from "#runtime/eyelog/terms/print.js";
import { argumentsOf, Cons, isCompound, Struct, type Term } from "#runtime/eyelog/terms/term.js";
import type { Pattern } from "../program.js";

/** The outermost symbol of a pattern. Equal symbols have equal keys. */
export type Principal = { readonly key: string } & (
  | { readonly kind: "list" }
  | { readonly kind: "compound"; readonly name: string; readonly arity: number }
  | { readonly kind: "scalar"; readonly value: Term }
);

export function principalOf(pattern: Pattern): Principal | undefined {
  if (pattern.kind === "variable") return undefined;
  if (pattern.kind === "list") return { kind: "list", key: "list" };
  const compound = ({ name, args }: { name: string; args: readonly unknown[] }): Principal => ({
    kind: "compound",
    key: `compound ${name}/${args.length}`,
    name,
    arity: args.length,
  });
  if (pattern.kind === "compound") return compound(pattern);
  const { value } = pattern;
  if (value instanceof Cons) return { kind: "list", key: "list" };
  if (value instanceof Struct) return compound(value);
  return { kind: "scalar", key: `scalar ${print(value)}`, value };
}

/** The arguments of a pattern's outermost symbol. A list has two: its first item and the rest. */
export function argumentPatterns(pattern: Pattern): readonly Pattern[] {
  if (pattern.kind === "variable") return [];
  if (pattern.kind === "compound") return pattern.args;
  if (pattern.kind === "constant") {
    const values = isCompound(pattern.value) ? argumentsOf(pattern.value) : [];
    return values.map((value) => ({ kind: "constant", value }));
  }
  const [first, ...items] = pattern.items;
  return [first!, items.length > 0 ? { ...pattern, items } : pattern.tail];
}
