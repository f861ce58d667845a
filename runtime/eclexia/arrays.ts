import { EclexiaError, panic } from "./errors.js";
import { addInt, type Int, subInt } from "./int.js";
import { none, type Option, some } from "./option.js";
import { cloneAt } from "./values.js";

/** Engines abort, rather than throw, not far above this. */
const MAX_LENGTH = 100_000_000;

export function checkedIndex(index: Int, length: number, site: string): number {
  return index >= 0 && index < length ? (index as number) : outOfBounds(index, length, site);
}

export function outOfBounds(index: Int, length: number, site: string): never {
  const problem = `index ${index} is outside an array of length ${length}`;
  throw new EclexiaError("IndexOutOfBounds", problem, site);
}

export function checkedLength(length: Int, site: string): number {
  if (length >= 0 && length <= MAX_LENGTH) return length as number;
  throw panic(`an array's length must be from 0 to ${MAX_LENGTH}, but is ${length}`, site);
}

export function getElement<T>(items: readonly T[], index: Int, copy?: (item: T) => T): Option<T> {
  if (index < 0 || index >= items.length) return none;
  const item = items[index as number] as T;
  return some(copy ? copy(item) : item);
}

export function pushElement<T>(items: T[], item: T, site: string): void {
  if (items.length >= MAX_LENGTH) checkedLength(items.length + 1, site);
  items.push(item);
}

export function popElement<T>(items: T[]): Option<T> {
  return items.length === 0 ? none : some(items.pop() as T);
}

export function repeat<T>(value: T, length: Int, site: string): T[] {
  return Array.from({ length: checkedLength(length, site) }, () => cloneAt(value, site));
}

export function range(start: Int, end: Int, site: string): Int[] {
  return end > start ? rangeInclusive(start, subInt(end, 1), site) : [];
}

export function rangeInclusive(start: Int, end: Int, site: string): Int[] {
  if (end < start) return [];
  const items = new Array<Int>(Number(checkedLength(BigInt(end) - BigInt(start) + 1n, site)));
  for (let offset = 0; offset < items.length; offset++) items[offset] = addInt(start, offset);
  return items;
}
