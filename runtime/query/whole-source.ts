import type { Columns } from "../datalog/columns.js";
import type { Rows } from "../datalog/rows.js";
import type { Store } from "../datalog/store.js";
import { IndexedFacts } from "../eclair/indexed-facts.js";
import type { MutableIndex } from "../eclair/mutable-index.js";
import type { Engine } from "./engine.js";
import { type Source, versionOf } from "./source.js";

/** A relation that is derived whole when a call first needs it, and kept until its inputs change. */
export class WholeSource implements Source {
  private facts: IndexedFacts | undefined = undefined;
  private derivedAt = -1;
  private readonly inputs: readonly IndexedFacts[];

  constructor(
    private readonly engine: Engine,
    private readonly derive: (store: Store) => Rows,
    inputs: readonly string[],
  ) {
    this.inputs = inputs.map((input) => engine.facts(input));
  }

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
    const { store } = this.engine;
    const { growing } = store;
    this.engine.keepStrings();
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
