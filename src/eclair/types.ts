// Types as programs name them. After the checks, only the module's boundary needs more than `base`.
import { BASE_TYPES, type BaseType, optional, type ValueType } from "../datalog/types.js";
import type { TypeName } from "./syntax.js";

/** A base type, or one that `@type` declares. Each exists once, so they compare by identity. */
export interface Type {
  readonly name: string;
  readonly base: BaseType;
  /** For a set of strings. */
  readonly members?: readonly string[];
}

export const PLAIN_TYPES = Object.fromEntries(
  BASE_TYPES.map((base): [BaseType, Type] => [base, { name: base, base }]),
) as Readonly<Record<BaseType, Type>>;

export function isNamed({ name, base }: Type): boolean {
  return name !== base;
}

/** How the values of a written type are stored, unless it is misspelt. */
export function typeNamed(name: TypeName | undefined): ValueType | undefined {
  const base = name?.meaning?.base;
  return base && name.isOptional ? optional(base) : base;
}

export function spell({ text, isOptional }: TypeName): string {
  return isOptional ? `${text}?` : text;
}
