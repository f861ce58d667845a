import type { Columns } from "../datalog/columns.js";
import { Rows } from "../datalog/rows.js";
import { ValueError } from "../errors.js";
import type { FactSet } from "./fact-set.js";
import type { Setup } from "./instance.js";
import { rowIn, type Schema } from "./schema.js";
import { type Stored, View } from "./view.js";

/** How an application changes and reads the facts that it supplies. */
export class Input extends View {
  /** Where additions go. */
  readonly rows: Rows;

  constructor(
    schema: Schema,
    readonly facts: FactSet,
    private readonly setup: Setup,
  ) {
    super(schema);
    this.rows = facts.rows;
    setup.store.inputs.set(schema.name, facts.rows);
  }

  get size(): number {
    return this.facts.size;
  }

  add(...row: unknown[]): void {
    this.schema.append(rowIn(row), this.rows);
    this.noteChange();
  }

  addAll(facts: Iterable<unknown>): void {
    const { schema, rows, setup } = this;
    if (facts instanceof Uint32Array) {
      if (facts.length % rows.arity !== 0) {
        throw new ValueError(
          `${schema.name}: ${facts.length} values do not make rows of ${rows.arity}`,
        );
      }
      if (schema.columns.some(({ type }) => type !== "u32"))
        throw new ValueError(`${schema.name}: a Uint32Array needs all columns to be u32`);
      return this.addStored(facts);
    }
    if (typeof facts?.[Symbol.iterator] !== "function")
      throw new ValueError(`${schema.name}: expected an iterable of rows`);
    // Code that yields rows may use the program meanwhile, so they wait apart until all are accepted.
    const isArray = Array.isArray(facts);
    const accepted = isArray ? rows : new Rows(rows.store, schema.name, rows.arity);
    const { length } = accepted;
    if (isArray) rows.reserve(facts.length * rows.arity);
    setup.unfinishedAdds++;
    try {
      for (const row of facts) schema.append(row, accepted);
    } catch (error) {
      accepted.length = length;
      throw error;
    } finally {
      setup.unfinishedAdds--;
    }
    if (!isArray) this.addStored(accepted.data.subarray(0, accepted.length));
    else if (rows.length > length) this.noteChange();
  }

  delete(...row: unknown[]): void {
    if (this.facts.remove(this.schema.find(row))) this.noteChange();
  }

  deleteWhere(pattern: object): void {
    for (const row of this.where(pattern)) this.delete(...row);
  }

  clear(): void {
    this.facts.clear();
    this.noteChange();
  }

  protected override holds(row: readonly number[]): boolean {
    return this.facts.has(row);
  }

  protected all(): Stored {
    return { length: this.size * this.rows.arity, data: this.facts.complete().data };
  }

  protected matching(columns: Columns, key: readonly number[]): number[] {
    return this.facts.matching(columns, key);
  }

  private addStored(values: ArrayLike<number>): void {
    const { rows } = this;
    if (values.length === 0) return;
    rows.reserve(values.length).set(values, rows.length);
    rows.length += values.length;
    this.noteChange();
  }

  private noteChange(): void {
    this.facts.version++;
    this.setup.program.stale = true;
    this.setup.onChange?.();
  }
}
