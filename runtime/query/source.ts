import type { Columns } from "../datalog/columns.js";
import type { IndexedFacts } from "../eclair/indexed-facts.js";
import type { MutableIndex } from "../eclair/mutable-index.js";
import { meanGroupSize } from "./fan-out.js";

/** A relation that a query looks up, rather than works out on demand. */
export interface Source {
  /** Differs after any change to its rows. */
  version(): number;
  roughCount(): number;
  indexBy(columns: Columns): MutableIndex;
  /** About how many rows share their values in `columns`. */
  groupSize(columns: Columns): number;
}

export class InputSource implements Source {
  constructor(private readonly facts: IndexedFacts) {}

  version(): number {
    return this.facts.version;
  }

  roughCount(): number {
    return this.facts.roughCount;
  }

  indexBy(columns: Columns): MutableIndex {
    return this.facts.indexBy(columns);
  }

  groupSize(columns: Columns): number {
    return meanGroupSize(this.facts.complete(), columns);
  }
}

export function versionOf(inputs: readonly IndexedFacts[]): number {
  let sum = 0;
  for (const { version } of inputs) sum += version;
  return sum;
}

/** Whether a relation has about doubled or halved, so that what was estimated of it may be far off. */
export function hasDrifted(count: number, earlier: number): boolean {
  return count > earlier * 2 + 4 || earlier > count * 2 + 4;
}
