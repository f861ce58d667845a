import { builtOn, type Columns, remember } from "./columns.js";
import { combine } from "./hash.js";
import type { Rows } from "./rows.js";

const TOLERATED_GROWTH = 1.5;

/** A few of a relation's rows, from whose collisions the sizes of its groups can be judged. */
export class Sample {
  private readonly data: number[] = [];
  private readonly arity: number;
  private readonly population: number;
  private readonly meanGap: number;
  private readonly groups: { readonly columns: Columns; readonly size: number }[] = [];
  private random = 1;
  private rowsToSkip = 0;

  /** Takes only the size and shape of the rows. `addRow` or `addAll` then offers their values. */
  constructor({ count, arity }: Pick<Rows, "count" | "arity"> & Partial<Pick<Rows, "memory">>) {
    this.arity = arity;
    this.population = count;
    // A sample of this size sees a few collisions even when groups have only two rows.
    this.meanGap = Math.max(count / (16 + 4 * Math.sqrt(count)) - 1, 0);
  }

  addRow(data: Int32Array, offset: number): void {
    if (this.rowsToSkip-- === 0) this.rowsToSkip = this.keep(data, offset);
  }

  /** Passes over the next `count` rows if it wants none of them, and says whether it did. */
  skips(count: number): boolean {
    if (count > this.rowsToSkip) return false;
    this.rowsToSkip -= count;
    return true;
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
    const { groups } = this;
    return (builtOn(groups, columns) ?? remember(groups, { columns, size: this.estimate(columns) }))
      .size;
  }

  distinct(columns: Columns): number {
    return Math.max(this.population / this.groupSize(columns), 1);
  }

  /** Returns the gap to the next row. Gaps vary, so that neighbours can meet, but repeatably. */
  private keep(data: Int32Array, offset: number): number {
    for (let i = 0; i < this.arity; i++) this.data.push(data[offset + i]!);
    this.random = (this.random * 48271) % 0x7fffffff;
    return Math.round(-Math.log(this.random / 0x7fffffff) * this.meanGap);
  }

  /** Counts the pairs of sampled rows that agree in `columns`, going by a hash of those. */
  private estimate(columns: Columns): number {
    const { arity, data } = this;
    const size = data.length / arity;
    const counts = new Map<number, number>();
    let collisions = 0;
    for (let at = 0; at < data.length; at += arity) {
      let hash = 0;
      for (let i = 0; i < columns.length; i++) hash = combine(hash, data[at + columns[i]!]!);
      const earlier = counts.get(hash) ?? 0;
      counts.set(hash, earlier + 1);
      collisions += earlier;
    }
    return collisions === 0
      ? 1
      : 1 + (2 * collisions * (this.population - 1)) / (size * (size - 1));
  }
}

export function sampleRows(rows: Rows): Sample {
  return (rows.sample ??= new Sample(rows).addAll(rows));
}
