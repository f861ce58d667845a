// The two kinds of relation that a query looks up, rather than works out on demand.
import type { Columns } from "../datalog/columns.js";
import type { Rows } from "../datalog/rows.js";
import type { Store } from "../datalog/store.js";
import { IndexedFacts } from "../eclair/indexed-facts.js";
import type { MutableIndex } from "../eclair/mutable-index.js";
import { meanGroupSize } from "./fan-out.js";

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

/** A relation that is derived whole when a call first needs it, and kept until its inputs change. */
export class WholeSource implements Source {
  private facts: IndexedFacts | undefined = undefined;
  private derivedAt = -1;

  constructor(
    private readonly store: Store,
    private readonly derive: (store: Store) => Rows,
    private readonly inputs: readonly IndexedFacts[],
    /** Is told that the rows, and any values that were made for them, will outlast the call. */
    private readonly onDerive: () => void,
  ) {}

  version(): number {
    return versionOf(this.inputs);
  }

  indexBy(columns: Columns): MutableIndex {
    if (this.derivedAt !== this.version()) this.refresh();
    return this.facts!.indexBy(columns);
  }

  /** An estimate is not worth deriving the relation for, so its inputs stand in for it. */
  roughCount(): number {
    return this.inputs.reduce((sum, facts) => sum + facts.roughCount, 1);
  }

  groupSize(columns: Columns): number {
    return this.roughCount() ** (1 / (1 + columns.length));
  }

  private refresh(): void {
    const { store } = this;
    const { growing } = store;
    this.onDerive();
    store.growing = [];
    try {
      for (const facts of this.inputs) facts.complete();
      const rows = this.derive(store);
      if (rows !== this.facts?.rows) this.facts = new IndexedFacts(rows);
      this.derivedAt = this.version();
    } finally {
      store.growing = growing;
      store.notes.clear();
    }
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
