import { builtOn, type Columns, otherColumns, remember, sameColumns } from "./columns.js";
import { GrowingIndex } from "./growing-index.js";
import type { KeyTable } from "./key-table.js";
import { lowestValue, PackedSets } from "./packed-sets.js";
import { Rows } from "./rows.js";
import type { Store } from "./store.js";

/**
 * A relation while its stratum derives it. Rows are only appended, so the delta of semi-naive
 * evaluation is a range of offsets. A row is given as its `keys` number, which covers all columns
 * but the packed one, and the value of the packed column.
 */
export class Relation {
  readonly rows: Rows;
  readonly keys: KeyTable;
  deltaStart = 0;
  deltaEnd = 0;
  private readonly members: PackedSets;
  private readonly indexes: GrowingIndex[] = [];
  private readonly sets: PackedSets[] = [];
  private readonly deltaSets: PackedSets[] = [];

  constructor(
    store: Store,
    name: string,
    arity: number,
    private readonly packedColumn = arity - 1,
  ) {
    this.rows = new Rows(store, name, arity);
    const columns = [...otherColumns(arity, [packedColumn]), packedColumn];
    this.members = new PackedSets(this.rows.memory, columns);
    this.keys = this.members.keys;
  }

  get deltaCount(): number {
    return (this.deltaEnd - this.deltaStart) / this.rows.arity;
  }

  add(key: number, value: number): void {
    const fresh = this.members.merge(key, value >>> 5, 1 << value);
    if (fresh !== 0) this.append(key, value >>> 5, fresh);
  }

  /** Adds a row for each value in one of `source`'s sets, 32 values at a time. */
  addAll(key: number, source: PackedSets, set: number): void {
    const { arena } = source;
    for (let slot = source.start(set), end = source.end(set); slot < end; slot += 2) {
      const bits = arena[slot + 1]!;
      if (bits === 0) continue;
      const fresh = this.members.merge(key, arena[slot]!, bits);
      if (fresh !== 0) this.append(key, arena[slot]!, fresh);
    }
  }

  /** Makes the rows added since the last call the delta, and says whether there are any. */
  advance(): boolean {
    this.deltaStart = this.deltaEnd;
    this.deltaEnd = this.rows.length;
    return this.deltaStart < this.deltaEnd;
  }

  indexBy(columns: Columns): GrowingIndex {
    const index =
      builtOn(this.indexes, columns) ??
      remember(this.indexes, new GrowingIndex(this.rows, columns));
    return index.cover(this.deltaEnd);
  }

  /** May already hold rows of the current round, which only finds results sooner. */
  setsOf(columns: Columns): PackedSets {
    if (sameColumns(columns, this.members.columns)) return this.members;
    return this.setsIn(this.sets, columns).cover(this.rows, this.deltaEnd);
  }

  deltaSetsOf(columns: Columns): PackedSets {
    const sets = this.setsIn(this.deltaSets, columns);
    return sets.coverOnly(this.rows, this.deltaStart, this.deltaEnd);
  }

  isIndexedBy(columns: Columns): boolean {
    return builtOn(this.indexes, columns) !== undefined;
  }

  /** The finished rows. They keep the duplicate filter, which later negations can probe. */
  finish(): Rows {
    this.rows.sets.push(this.members);
    return this.rows;
  }

  private setsIn(cache: PackedSets[], columns: Columns): PackedSets {
    return builtOn(cache, columns) ?? remember(cache, new PackedSets(this.rows.memory, columns));
  }

  private append(key: number, word: number, bits: number): void {
    const { rows, packedColumn } = this;
    const { arity } = rows;
    const keys = this.keys.data;
    const data = rows.reserve(arity * 32);
    let at = rows.length;
    for (let rest = bits; rest !== 0; rest &= rest - 1) {
      let from = key * (arity - 1);
      for (let column = 0; column < arity; column++) {
        data[at++] = column === packedColumn ? lowestValue(word, rest) : keys[from++]!;
      }
    }
    rows.length = at;
  }
}

/** Starts the next round of a stratum, and says whether the last one derived anything. */
export function advanceAll(relations: readonly { advance(): boolean }[]): boolean {
  let grew = false;
  for (const relation of relations) if (relation.advance()) grew = true;
  return grew;
}
