import { print } from "#runtime/eyelog/terms/print.js";
import { Cons, Struct, type Term } from "#runtime/eyelog/terms/term.js";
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
