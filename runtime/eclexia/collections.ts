// Maps and sets whose keys compare by structure. Both keep the order of insertion.
import { panic, tooLarge } from "./errors.js";
import { none, type Option, some } from "./option.js";

/** What a built-in Map can compare. The keys of one table have one type, so none can collide. */
function identityOf(key: unknown): unknown {
  return typeof key === "object" ? spelled(key) : key;
}

function spelled(key: unknown): string {
  if (typeof key === "string") return `${key.length}"${key}`;
  if (typeof key !== "object") return String(key);
  let text = "(";
  for (const part of Array.isArray(key) ? key : Object.values(key!)) text += `${spelled(part)},`;
  return `${text})`;
}

/** V8 holds no more in one Map. */
const MAX_SIZE = 2 ** 24;

function checkRoom(
  table: Map<unknown, unknown>,
  identity: unknown,
  site: string | undefined,
): void {
  if (table.size >= MAX_SIZE && site !== undefined && !table.has(identity)) throw tooLarge(site);
}

export class HashMap<K, V> {
  private readonly byIdentity = new Map<unknown, V>();
  /** Only for keys that are not their own identity. */
  private compoundKeys: Map<unknown, K> | undefined;

  constructor(entries: Iterable<readonly [K, V]> = []) {
    for (const [key, value] of entries) this.insert(key, value);
  }

  get size(): number {
    return this.byIdentity.size;
  }

  has(key: K): boolean {
    return this.byIdentity.has(identityOf(key));
  }

  get(key: K): Option<V> {
    const identity = identityOf(key);
    const value = this.byIdentity.get(identity);
    return value !== undefined || this.byIdentity.has(identity) ? some(value as V) : none;
  }

  require(key: K, site: string): V {
    const found = this.get(key);
    if (found.type === "Some") return found.value;
    const shown = typeof key === "string" ? JSON.stringify(key) : String(key);
    throw panic(`the map has no ${typeof key === "object" ? "such key" : `key ${shown}`}`, site);
  }

  insert(key: K, value: V, site?: string): void {
    const identity = identityOf(key);
    checkRoom(this.byIdentity, identity, site);
    this.byIdentity.set(identity, value);
    if (identity !== key) (this.compoundKeys ??= new Map()).set(identity, key);
  }

  remove(key: K): Option<V> {
    const found = this.get(key);
    const identity = identityOf(key);
    this.byIdentity.delete(identity);
    this.compoundKeys?.delete(identity);
    return found;
  }

  clear(): void {
    this.byIdentity.clear();
    this.compoundKeys?.clear();
  }

  keys(): K[] {
    return [...(this.compoundKeys?.values() ?? (this.byIdentity.keys() as Iterable<K>))];
  }

  values(): V[] {
    return [...this.byIdentity.values()];
  }

  entries(): [K, V][] {
    const values = this.values();
    return this.keys().map((key, position) => [key, values[position] as V]);
  }
}

export class HashSet<T> {
  private readonly byIdentity = new Map<unknown, T>();

  constructor(values: Iterable<T> = []) {
    for (const value of values) this.insert(value);
  }

  get size(): number {
    return this.byIdentity.size;
  }

  has(value: T): boolean {
    return this.byIdentity.has(identityOf(value));
  }

  /** Whether the value is new. */
  insert(value: T, site?: string): boolean {
    const before = this.size;
    const identity = identityOf(value);
    checkRoom(this.byIdentity, identity, site);
    return this.byIdentity.set(identity, value).size > before;
  }

  /** Whether the value was there. */
  remove(value: T): boolean {
    return this.byIdentity.delete(identityOf(value));
  }

  clear(): void {
    this.byIdentity.clear();
  }

  values(): T[] {
    return [...this.byIdentity.values()];
  }
}
