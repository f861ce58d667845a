// Delete and rederive, with ranks. A row that has lost a derivation stays if it has another from
// rows of lower rank, so a deletion seldom spreads, and a cycle cannot support itself.
import { IntList } from "../datalog/int-list.js";
import { Allowance, TooCostly } from "./allowance.js";
import type { LiveStratum } from "./stratum.js";
import { NOW, OLD, type Table } from "./table.js";

/** An update is abandoned once it has cost this share of deriving the stratum afresh. */
const WORTHWHILE_SHARE = 0.3;
const ALWAYS_WORTHWHILE = 1 << 12;
const MAX_RANK = 1 << 30;

/** Brings a stratum up to date with the tables that it reads, or returns false if it had better be recomputed. */
export function update(stratum: LiveStratum): boolean {
  if (!stratum.rules.supports || stratum.clock > MAX_RANK) return false;
  const { tables, reads } = stratum.rules;
  const rows = tables.reduce((sum, { size }) => sum + size, 0);
  const steps = Math.max(stratum.fullWork, rows) * WORTHWHILE_SHARE + ALWAYS_WORTHWHILE;
  const allow = (allowance?: Allowance): void => {
    for (const table of [...tables, ...reads]) table.allowance = allowance;
  };
  allow(new Allowance(Math.ceil(steps)));
  try {
    new Update(stratum).run();
    return true;
  } catch (error) {
    if (error instanceof TooCostly) return false;
    throw error;
  } finally {
    allow(undefined);
  }
}

class Update {
  /** Each table's new rows, whose consequences have yet to be derived. */
  private readonly arrivals: IntList[];

  constructor(private readonly stratum: LiveStratum) {
    this.arrivals = stratum.rules.tables.map(({ memory }) => new IntList(memory));
  }

  run(): void {
    const { store, rules } = this.stratum;
    for (const table of rules.tables) table.added = table.rounds = 0;
    store.growing = [...rules.tables];
    this.withdrawUnsupported();
    this.startAdding();
    for (const table of rules.tables) {
      table.forEachChange(OLD, (row) => {
        if (this.isSupported(table, row)) table.receive(...table.seed);
      });
    }
    this.applyChanges(NOW, OLD);
    this.propagate();
  }

  private withdrawUnsupported(): void {
    const { stratum } = this;
    const { tables } = stratum.rules;
    /** Pairs of a table's position and a row. */
    const suspects = new IntList(tables[0]!.memory);
    tables.forEach((table, position) => {
      table.receive = (...values) => {
        const row = table.find(values);
        if (row < 0 || (table.flags[row]! & NOW) === 0) return;
        suspects.push(position);
        suspects.push(row);
      };
    });
    this.show(OLD);
    this.applyChanges(OLD, NOW);

    for (let next = 0; next < suspects.length; next += 2) {
      const table = tables[suspects.items[next]!]!;
      const row = suspects.items[next + 1]!;
      if ((table.flags[row]! & NOW) === 0) continue;
      // Support must also have held before, or losing it later in this loop would go unnoticed.
      this.show(OLD | NOW);
      for (const own of tables) own.show(OLD | NOW, table.ranks[row]!);
      if (this.isSupported(table, row)) continue;
      table.withdraw(row);
      this.show(OLD);
      for (const { apply } of stratum.triggersOn(table)) apply();
    }
  }

  /** From now on, what rules derive is added to the tables. */
  private startAdding(): void {
    const { stratum } = this;
    this.show(NOW);
    stratum.rules.tables.forEach((table, position) => {
      const arrivals = stratum.triggersOn(table).length > 0 ? this.arrivals[position] : undefined;
      table.receive = (...values) => {
        const row = table.insert(values, stratum.clock + 1);
        if (row < 0) return;
        stratum.clock++;
        table.added++;
        arrivals?.push(row);
      };
    });
  }

  private propagate(): void {
    const { stratum } = this;
    const done = this.arrivals.map(() => 0);
    while (this.arrivals.some(({ length }, position) => length > done[position]!)) {
      stratum.rules.tables.forEach((table, position) => {
        const arrivals = this.arrivals[position]!;
        const triggers = stratum.triggersOn(table);
        const end = arrivals.length;
        table.rounds++;
        for (let next = done[position]!; next < end; next++) {
          table.select(arrivals.items[next]!);
          for (let i = 0; i < triggers.length; i++) triggers[i]!.apply();
        }
        done[position] = end;
      });
    }
  }

  private show(flags: number): void {
    const { tables, reads } = this.stratum.rules;
    for (const table of tables) table.show(flags);
    for (const table of reads) table.show(flags);
  }

  /** Runs the rules for the changed rows of earlier strata that are only in the given states. */
  private applyChanges(ifPositive: number, ifNegated: number): void {
    for (const table of this.stratum.rules.reads) {
      for (const { negated, apply } of table.isTouched ? this.stratum.triggersOn(table) : []) {
        table.forEachChange(negated ? ifNegated : ifPositive, (row) => {
          table.select(row);
          apply();
        });
      }
    }
  }

  /** Leaves the row as the table's seed. */
  private isSupported(table: Table, row: number): boolean {
    const { receive } = table;
    let isFound = false;
    table.receive = () => (isFound = true);
    table.select(row);
    for (const support of this.stratum.rules.supports!)
      if (support.table === table && !isFound) support.apply();
    table.receive = receive;
    return isFound;
  }
}
