import type { Columns } from "./columns.js";
import { KeyTable } from "./key-table.js";
import type { Rows } from "./rows.js";

const TOLERATED_GROWTH = 1.5;

/** A few of a relation's rows, from whose collisions the sizes of its groups can be judged. */
export class Sample {
  private readonly data: number[] = [];
  private readonly population: number;
  private readonly meanGap: number;
  private readonly groupSizes = new Map<string, number>();
  private random = 1;
  private rowsToSkip = 0;

  /** Takes only the size and shape of `rows`. `addRow` or `addAll` then offers their values. */
  constructor(private readonly rows: Pick<Rows, "count" | "arity" | "memory">) {
    this.population = rows.count;
    // A sample of this size sees a few collisions even when groups have only two rows.
    this.meanGap = Math.max(rows.count / (64 + 4 * Math.sqrt(rows.count)) - 1, 0);
  }

  addRow(data: Int32Array, offset: number): void {
    if (this.rowsToSkip-- === 0) this.rowsToSkip = this.keep(data, offset);
  }

  addAll({ data, arity, length }: Pick<Rows, "data" | "arity" | "length">): this {
    for (let at = 0; at < length;) at += (this.keep(data, at) + 1) * arity;
    return this;
  }

  represents(count: number): boolean {
    return count <= this.population * TOLERATED_GROWTH;
  }

  /** How many rows share `columns` with a typical row. Large groups weigh more, as in a join. */
  groupSize(columns: Columns): number {
    const name = columns.join();
    if (!this.groupSizes.has(name)) this.groupSizes.set(name, this.estimate(columns));
    return this.groupSizes.get(name)!;
  }

  distinct(columns: Columns): number {
    return Math.max(this.population / this.groupSize(columns), 1);
  }

  /** Returns the gap to the next row. Gaps vary, so that neighbours can meet, but repeatably. */
  private keep(data: Int32Array, offset: number): number {
    for (let i = 0; i < this.rows.arity; i++) this.data.push(data[offset + i]!);
    this.random = (this.random * 48271) % 0x7fffffff;
    return Math.round(-Math.log(this.random / 0x7fffffff) * this.meanGap);
  }

  private estimate(columns: Columns): number {
    const { arity, memory } = this.rows;
    const data = Int32Array.from(this.data);
    const size = data.length / arity;
    const keys = new KeyTable(memory, columns.length);
    const counts = new Int32Array(size);
    let collisions = 0;
    for (let at = 0; at < data.length; at += arity)
      collisions += counts[keys.addFrom(data, at, columns)]!++;
    return collisions === 0
      ? 1
      : 1 + (2 * collisions * (this.population - 1)) / (size * (size - 1));
  }
}

export function sampleRows(rows: Rows): Sample {
  return (rows.sample ??= new Sample(rows).addAll(rows));
}
