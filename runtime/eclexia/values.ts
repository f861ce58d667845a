// What can be done to a value of any type. Arrays and tuples are arrays here, and structs and
// variants are plain objects. Only a variant has a `type`, as no field can take a keyword's name.
import { compareText } from "../text.js";
import { HashMap, HashSet } from "./collections.js";
import { explained } from "./errors.js";

type Fields = Record<string, unknown>;

/** A place that a `&mut` parameter stands for. */
export interface Ref<T> {
  value: T;
}

class Loan<T> implements Ref<T> {
  constructor(
    private readonly read: () => T,
    private readonly write: (value: T) => void,
  ) {}

  get value(): T {
    return this.read();
  }

  set value(value: T) {
    this.write(value);
  }
}

export function lend<T>(read: () => T, write: (value: T) => void): Ref<T> {
  return new Loan(read, write);
}

function isPlain(value: unknown): value is Fields {
  return (
    typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype
  );
}

function withFields<T>(value: T & Fields, convert: (field: unknown) => unknown): T {
  const result: Fields = { ...value };
  for (const name in result) result[name] = convert(result[name]);
  return result as T;
}

/** Copies a struct and the structs directly in it, which is all that code changes in place. */
export function copy<T>(value: T): T {
  return isPlain(value) && !("type" in value) ? withFields<T>(value, copy) : value;
}

/** Copies all the way down. */
export function clone<T>(value: T): T {
  if (typeof value !== "object") return value;
  if (Array.isArray(value))
    return (typeof value[0] === "object" ? value.map(clone) : value.slice()) as T;
  if (value instanceof HashMap) return new HashMap(clone(value.entries())) as T;
  if (value instanceof HashSet) return new HashSet(value.values()) as T;
  return isPlain(value) ? withFields<T>(value, clone) : value;
}

/** `clone`, which cannot finish on a collection that holds itself, with the place to blame. */
export function cloneAt<T>(value: T, site: string): T {
  try {
    return clone(value);
  } catch (error) {
    throw explained(error, site);
  }
}

/** A collection can hold itself, so a long comparison starts to note where it has been. */
const STEPS_BEFORE_SUSPICION = 10_000;

export function equal(first: unknown, second: unknown): boolean {
  if (typeof first !== "object") return first === second;
  // A list of its own, as a recursive enum can be longer than the call stack is deep.
  const pending = [first, second];
  let entered: Map<unknown, Set<unknown>> | undefined;
  for (let steps = 0; pending.length > 0; steps++) {
    const [b, a] = [pending.pop(), pending.pop()];
    if (steps > STEPS_BEFORE_SUSPICION && (Array.isArray(a) || a instanceof HashMap)) {
      const partners = (entered ??= new Map()).get(a) ?? new Set();
      if (partners.has(b)) continue;
      entered.set(a, partners.add(b));
    }
    if (!equalOutside(a, b, pending)) return false;
  }
  return true;
}

/** Adds the pairs of parts that must be equal too. */
function equalOutside(a: unknown, b: unknown, pending: unknown[]): boolean {
  if (typeof a !== "object") return a === b;
  if (Array.isArray(a) && Array.isArray(b)) {
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) pending.push(a[i], b[i]);
  } else if (a instanceof HashSet && b instanceof HashSet) {
    return a.size === b.size && a.values().every((value) => b.has(value));
  } else if (a instanceof HashMap && b instanceof HashMap) {
    if (a.size !== b.size) return false;
    for (const key of a.keys()) pending.push(a.get(key), b.get(key));
  } else if (isPlain(a) && isPlain(b)) {
    if (a.type !== b.type) return false;
    for (const name in a) pending.push(a[name], b[name]);
  } else {
    return a === b;
  }
  return true;
}

/** Negative, zero or positive; NaN if a NaN decides it, so that every comparison is false. */
export function compare(a: unknown, b: unknown): number {
  if (typeof a === "string") return compareText(a, b as string);
  if (Array.isArray(a)) {
    for (let i = 0; i < a.length; i++) {
      const order = compare(a[i], (b as unknown[])[i]);
      if (order !== 0) return order;
    }
    return 0;
  }
  if (a === b) return 0;
  // A Duration or an Instant.
  if (isPlain(a)) return compare(Object.values(a), Object.values(b as Fields));
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : NaN;
}
