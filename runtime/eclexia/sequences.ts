// Functions over whole arrays. Like `for`, they read the length each turn. An array may change its
// structs in place, and then `copy` is given, so that a function never gets the array's own.
import type { Descriptor } from "./descriptor.js";
import { compareAs } from "./order.js";

type Copy<T> = (item: T) => T;

export function mapElements<T, U>(
  items: readonly T[],
  change: (item: T) => U,
  copy?: Copy<T>,
): U[] {
  const changed: U[] = [];
  for (const item of items) changed.push(change(copy ? copy(item) : item));
  return changed;
}

export function filterElements<T>(
  items: readonly T[],
  keeps: (item: T) => boolean,
  copy?: Copy<T>,
): T[] {
  const kept: T[] = [];
  for (const item of items) {
    const value = copy ? copy(item) : item;
    if (keeps(value)) kept.push(copy ? copy(value) : value);
  }
  return kept;
}

export function foldElements<T, U>(
  items: readonly T[],
  start: U,
  step: (total: U, item: T) => U,
  copy?: Copy<T>,
): U {
  let total = start;
  for (const item of items) total = step(total, copy ? copy(item) : item);
  return total;
}

export function sortElements<T>(items: T[], type: Descriptor, site: string): void {
  items.sort((a, b) => compareAs(a, b, type, site));
}

/** Each key is found once. The array is left alone until all are known, as `keyOf` may read it. */
export function sortElementsBy<T, Key>(
  items: T[],
  keyOf: (item: T) => Key,
  keyType: Descriptor,
  site: string,
  copy?: Copy<T>,
): void {
  const keyed = items.slice().map((item) => ({ item, key: keyOf(copy ? copy(item) : item) }));
  keyed.sort((a, b) => compareAs(a.key, b.key, keyType, site));
  items.length = keyed.length;
  keyed.forEach(({ item }, position) => (items[position] = item));
}
