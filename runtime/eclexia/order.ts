// The order of values. Tuples, arrays and structs compare part by part, and enums first by the
// order in which their variants are declared. Only a value's type knows those orders.
import type { Descriptor, FieldDescriptors } from "./descriptor.js";
import { explained } from "./errors.js";
import { compare } from "./values.js";

type Fields = Record<string, unknown>;
type Members = readonly (readonly [name: string, type: Descriptor])[];
type Variants = ReadonlyMap<string, { readonly rank: number; readonly members: Members }>;

/** A descriptor builds its members anew each time that it is asked for them. */
const layouts = /* @__PURE__ */ new WeakMap<object, Members | Variants>();

/** Like `compare`, for a value of any type that has an order. */
export function compareAs(a: unknown, b: unknown, type: Descriptor, site: string): number {
  try {
    return compareParts(a, b, type);
  } catch (error) {
    throw explained(error, site);
  }
}

export function lesser<T>(a: T, b: T, type: Descriptor, site: string): T {
  return compareAs(b, a, type, site) < 0 ? b : a;
}

export function greater<T>(a: T, b: T, type: Descriptor, site: string): T {
  return compareAs(b, a, type, site) > 0 ? b : a;
}

function compareParts(a: unknown, b: unknown, type: Descriptor): number {
  if (typeof type === "string" || type[0] === "quantity") return compare(a, b);
  if (type[0] === "struct") {
    if (!layouts.has(type)) layouts.set(type, Object.entries(type[2]()));
    return compareMembers(a as Fields, b as Fields, layouts.get(type) as Members);
  }
  if (type[0] === "enum") {
    if (!layouts.has(type)) layouts.set(type, variantsOf(type[2]()));
    const variants = layouts.get(type) as Variants;
    const { rank, members } = variants.get((a as Fields).type as string)!;
    const other = variants.get((b as Fields).type as string)!;
    return rank - other.rank || compareMembers(a as Fields, b as Fields, members);
  }
  const [first, second] = [a as unknown[], b as unknown[]];
  for (let at = 0; at < first.length && at < second.length; at++) {
    const part = type[0] === "tuple" ? type[1][at]! : (type[1] as Descriptor);
    const order = compareParts(first[at], second[at], part);
    if (order !== 0) return order;
  }
  return first.length - second.length;
}

function compareMembers(a: Fields, b: Fields, members: Members): number {
  for (const [name, type] of members) {
    const order = compareParts(a[name], b[name], type);
    if (order !== 0) return order;
  }
  return 0;
}

function variantsOf(variants: Readonly<Record<string, FieldDescriptors>>): Variants {
  return new Map(
    Object.entries(variants).map(([name, fields], rank) => [
      name,
      { rank, members: Object.entries(fields) },
    ]),
  );
}
