import { Rows } from "../datalog/rows.js";
import type { Store } from "../datalog/store.js";
import { RoundLog } from "./ranked.js";
import { NOW, type Table } from "./table.js";

/** Runs a rule for the row in `table.seed`. */
export interface Trigger {
  readonly table: Table;
  /** Whether the rule negates that table. */
  readonly negated?: boolean;
  readonly apply: () => void;
}

/** A stratum as a generated module describes it. */
export interface StratumRules {
  readonly tables: readonly Table[];
  readonly reads: readonly Table[];
  /** Those of `tables` that keep only their best values. */
  readonly best?: readonly Table[];
  /** From the rows of `reads` to those of `tables`, each after the rows that it follows from. */
  readonly derive: (store: Store, ...reads: Rows[]) => Rows | Record<string, Rows>;
  /** One for each atom. These and `supports` are absent where the stratum cannot be updated. */
  readonly triggers?: readonly Trigger[];
  /** One for each rule, which looks for a derivation of the seed. */
  readonly supports?: readonly Trigger[];
}

/** One step through a table takes about as long as this many ticks of a stratum's own loops. */
const TICKS_PER_STEP = 24;

/** A stratum whose results are kept in tables. */
export class LiveStratum {
  /** What deriving it afresh last cost, in steps through a table, or -1 if it never has been. */
  fullWork = -1;
  /** The rank of the latest row. */
  clock = 0;
  private readonly triggersByTable = new Map<Table, Trigger[]>();

  constructor(
    readonly store: Store,
    readonly rules: StratumRules,
  ) {
    for (const trigger of rules.triggers ?? []) this.triggersOn(trigger.table).push(trigger);
  }

  triggersOn(table: Table): Trigger[] {
    return this.triggersByTable.get(table) ?? this.triggersByTable.set(table, []).get(table)!;
  }

  /** Runs the loops that a plain module would, and replaces the tables' rows with their results. */
  recompute(): void {
    const { store } = this;
    const { tables, reads, derive } = this.rules;
    const ticksBefore = store.ticks;
    store.watched = store;
    store.growing = [];
    const derived = derive(store, ...reads.map((table) => table.copy(NOW)));
    const results = derived instanceof Rows ? [derived] : Object.values(derived);
    tables.forEach((table, position) => {
      table.withdrawAll();
      table.expect(results[position]!.count);
    });
    this.clock = 0;
    const ends = results.map((rows) => (rows instanceof RoundLog ? rows.ends : undefined));
    for (let round = 0; round < (ends[0]?.length ?? 1); round++) {
      results.forEach((rows, position) => {
        const items = ends[position]?.items ?? [rows.length];
        this.load(tables[position]!, rows, items[round - 1] ?? 0, items[round]!);
      });
    }
    this.fullWork = this.clock + (store.ticks - ticksBefore) / TICKS_PER_STEP;
  }

  private load(table: Table, rows: Rows, start: number, end: number): void {
    const keepsBest = this.rules.best?.includes(table);
    for (let at = start; at < end; at += table.arity) {
      const row = table.stage(rows, at);
      if (keepsBest) table.withdrawRivalOf(row);
      table.insert(row, ++this.clock);
    }
  }
}
