import type {
  Alias,
  Constant,
  FunctionDefinition,
  Trait,
  TypeDefinition,
  Variant,
} from "../program.js";
import type { Intrinsic, Variable } from "../tree.js";
import type { Type } from "../types.js";

export type Value =
  | Variable
  | FunctionDefinition
  | Constant
  | { readonly kind: "intrinsic"; readonly name: Intrinsic | "range" };

/** A type parameter or `Self`, with the associated types that an impl gives the latter. */
interface LocalType {
  readonly kind: "local";
  readonly type: Type;
  readonly associated?: ReadonlyMap<string, Type>;
}

export type TypeEntry = TypeDefinition | Alias | Trait | LocalType;

export class Scope {
  readonly values = new Map<string, Value>();
  readonly types = new Map<string, TypeEntry>();
  readonly variants = new Map<string, Variant[]>();

  /** An item's scope is isolated: it sees the items around it, but no variable or type parameter. */
  constructor(
    private readonly parent?: Scope,
    private readonly isolated = false,
  ) {}

  /** A value, or the variants that a bare name may be. */
  value(name: string): Value | Variant[] | undefined {
    return this.find((scope, outside) => {
      const value = scope.values.get(name);
      return (
        (outside && value?.kind === "variable" ? undefined : value) ?? scope.variants.get(name)
      );
    });
  }

  variant(name: string): Variant[] | undefined {
    return this.find((scope) => scope.variants.get(name));
  }

  /** Variables do not hide a function from the method syntax. */
  function(name: string): Value | undefined {
    return this.find((scope) => {
      const value = scope.values.get(name);
      return value?.kind === "function" || value?.kind === "intrinsic" ? value : undefined;
    });
  }

  type(name: string): TypeEntry | undefined {
    return this.find((scope, outside) => {
      const entry = scope.types.get(name);
      return outside && entry?.kind === "local" ? undefined : entry;
    });
  }

  /** Includes what isolation hides. */
  *names(...spaces: readonly ("values" | "types" | "variants")[]): Iterable<string> {
    for (const space of spaces) yield* this[space].keys();
    if (this.parent) yield* this.parent.names(...spaces);
  }

  addVariantsOf({ variants }: TypeDefinition): void {
    for (const variant of variants) {
      const others = this.variants.get(variant.name) ?? [];
      if (!others.includes(variant)) this.variants.set(variant.name, [...others, variant]);
    }
  }

  private find<Found>(
    search: (scope: Scope, outside: boolean) => Found | undefined,
    outside = false,
  ): Found | undefined {
    return search(this, outside) ?? this.parent?.find(search, outside || this.isolated);
  }
}
