import type { Outcome, Runner } from "../messages.js";

/** A program that has run, and can be asked more. */
export interface Started extends Partial<Pick<Runner, "ask" | "explain">> {
  readonly outcome: Outcome;
}

/** A table shows no more, and says how many there are. */
export const MAX_ROWS = 200;

/** The first `count` items, without asking an endless iterator for any more. */
export function first<Item>(count: number, items: Iterable<Item>): Item[] {
  const taken: Item[] = [];
  for (const item of items) if (taken.push(item) >= count) break;
  return taken;
}
