import type { Store } from "../datalog/store.js";
import { IntList } from "./int-list.js";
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
  /** The tables that keep only their best values, each with the cost of a stored value. */
  readonly best?: readonly { readonly table: Table; readonly costOf: (stored: number) => number }[];
  /** The rules that read only earlier strata. */
  readonly start: readonly (() => void)[];
  /** One for each recursive atom and, where the stratum can be updated, for each other atom too. */
  readonly triggers: readonly Trigger[];
  /** One for each rule, which looks for a derivation of the seed. Absent where it cannot be updated. */
  readonly supports?: readonly Trigger[];
}

export const MAX_RANK = 1 << 30;

/** Derives the rows of one stratum, one new row at a time. */
export class LiveStratum {
  /** The work that deriving it from nothing last took, or -1 if it never has been. */
  fullWork = -1;
  /** The rank of the latest row. */
  clock = 0;
  private readonly triggersByTable = new Map<Table, Trigger[]>();
  /** Each table's rows whose consequences have yet to be derived. */
  private readonly arrivals: IntList[];

  constructor(
    readonly store: Store,
    readonly rules: StratumRules,
  ) {
    for (const trigger of rules.triggers) this.triggersOn(trigger.table).push(trigger);
    this.arrivals = rules.tables.map(({ memory }) => new IntList(memory));
  }

  get work(): number {
    const { tables, reads } = this.rules;
    return (
      tables.reduce((sum, { work }) => sum + work, 0) +
      reads.reduce((sum, { work }) => sum + work, 0)
    );
  }

  triggersOn(table: Table): Trigger[] {
    return this.triggersByTable.get(table) ?? this.triggersByTable.set(table, []).get(table)!;
  }

  show(flags: number): void {
    for (const table of this.rules.tables) table.show(flags);
    for (const table of this.rules.reads) table.show(flags);
  }

  recompute(): void {
    const before = this.work;
    for (const table of this.rules.tables) table.withdrawAll();
    if (this.clock > MAX_RANK) this.clock = 0;
    this.startAdding();
    for (const apply of this.rules.start) apply();
    this.propagate();
    this.fullWork = this.work - before;
  }

  /** From now on, what rules derive is added to the tables. */
  startAdding(): void {
    this.show(NOW);
    this.rules.tables.forEach((table, position) => {
      const arrivals = this.arrivals[position]!;
      const costOf = this.rules.best?.find((best) => best.table === table)?.costOf;
      const isRecursive = this.triggersOn(table).length > 0;
      arrivals.clear();
      table.receive = (...values) => {
        if (costOf && !displaces(table, values, costOf)) return;
        const row = table.insert(values, this.clock + 1);
        if (row < 0) return;
        this.clock++;
        table.added++;
        if (isRecursive) arrivals.push(row);
      };
    });
  }

  /** Derives the consequences of the rows that have been added. `onRow` may throw to stop it. */
  propagate(onRow?: () => void): void {
    const { tables } = this.rules;
    const done = tables.map(() => 0);
    for (let isBusy = true; isBusy;) {
      isBusy = false;
      tables.forEach((table, position) => {
        const arrivals = this.arrivals[position]!;
        const triggers = this.triggersOn(table);
        const end = arrivals.length;
        table.rounds++;
        for (let next = done[position]!; next < end; next++) {
          isBusy = true;
          onRow?.();
          if ((table.flags[arrivals.items[next]!]! & NOW) === 0) continue;
          table.select(arrivals.items[next]!);
          for (let i = 0; i < triggers.length; i++) triggers[i]!.apply();
        }
        done[position] = end;
      });
    }
    for (const arrivals of this.arrivals) arrivals.clear();
  }
}

/** Whether a row is the best so far for its key. If so, the row that was is withdrawn. */
function displaces(
  table: Table,
  values: readonly number[],
  costOf: (stored: number) => number,
): boolean {
  const last = table.arity - 1;
  const rival = table.bestIndex().first(...values.slice(0, last));
  if (rival < 0) return true;
  if (costOf(values[last]!) >= costOf(table.get(rival, last))) return false;
  table.withdraw(rival, NOW);
  return true;
}
