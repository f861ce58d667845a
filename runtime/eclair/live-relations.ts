// The inputs and outputs of a program whose relations are tables that last from run to run.
import type { Columns } from "../datalog/columns.js";
import { Rows } from "../datalog/rows.js";
import { NOW, OLD, type Table } from "../live/table.js";
import { IndexedFacts } from "./indexed-facts.js";
import type { Schema } from "./schema.js";
import { View } from "./view.js";

/** The table has all of the facts. It catches up with additions just as an index does. */
export class LiveFacts extends IndexedFacts {
  private seenByTable = 0;

  constructor(private readonly table: Table) {
    super(new Rows(table.memory.store, table.name, table.arity));
  }

  override get roughCount(): number {
    return this.table.count + (this.rows.length - this.seenByTable) / this.rows.arity;
  }

  /** Leaves the facts to the table, so that they are not held twice. */
  handOver(): void {
    this.catchUp();
    this.forgetRows();
  }

  override remove(values: readonly number[]): boolean {
    const { table } = this;
    this.handOver();
    const row = table.find(values);
    if (row < 0 || (table.flags[row]! & NOW) === 0) return false;
    table.withdraw(row);
    this.unindex(values);
    return true;
  }

  override clear(): void {
    super.clear();
    this.table.withdrawAll();
  }

  protected override catchUp(): void {
    const { table, rows } = this;
    table.expect((rows.length - this.seenByTable) / rows.arity);
    for (; this.seenByTable < rows.length; this.seenByTable += rows.arity)
      table.insert(table.stage(rows, this.seenByTable));
    super.catchUp();
  }

  protected override list(): void {
    const { data, length } = this.table.copy(NOW);
    this.rows.reserve(length).set(data.subarray(0, length));
    this.rows.length = length;
  }

  protected override markSeen(): void {
    super.markSeen();
    this.seenByTable = this.rows.length;
  }
}

export class LiveOutput extends View {
  constructor(
    schema: Schema,
    readonly table: Table,
  ) {
    super(schema);
  }

  get size(): number {
    return this.table.size;
  }

  /** A copy of the rows, end to end. */
  get rows(): Rows {
    return this.table.copy(OLD);
  }

  protected all(): Rows {
    return this.rows;
  }

  protected matching(columns: Columns, key: readonly number[]): number[] {
    const { table } = this;
    const index = table.indexBy(columns);
    const found: number[] = [];
    for (let row = index.find(key); row >= 0; row = index.after(row)) {
      if ((table.flags[row]! & OLD) === 0) continue;
      for (let column = 0; column < table.arity; column++) found.push(table.get(row, column));
    }
    return found;
  }
}
