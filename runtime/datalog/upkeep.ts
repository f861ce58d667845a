import { builtOn, type Columns, remember } from "./columns.js";
import type { PackedSets } from "./packed-sets.js";
import { forEachRow, type RowSink } from "./unpack.js";

interface Entry<Structure> {
  readonly columns: Columns;
  readonly structure: Structure;
  /** The number of rows in the relation when it was last read. */
  readAt: number;
  lacksDelta: boolean;
}

/**
 * The indexes of one kind on a growing relation. Each takes in a round's rows only when a rule reads
 * it, so one that the rest of the recursion has no use for costs little.
 */
export class Upkeep<Structure extends RowSink> {
  private entries: Entry<Structure>[] = [];

  has(columns: Columns): boolean {
    return builtOn(this.entries, columns) !== undefined;
  }

  /** The structure on `columns` with `delta` in it, if there is one. The relation has `count` rows. */
  read(columns: Columns, delta: PackedSets, count: number): Structure | undefined {
    const entry = builtOn(this.entries, columns);
    if (!entry) return undefined;
    if (entry.lacksDelta) forEachRow(delta, entry.structure);
    entry.lacksDelta = false;
    entry.readAt = count;
    return entry.structure;
  }

  add(columns: Columns, structure: Structure, count: number): Structure {
    return remember(this.entries, { columns, structure, readAt: count, lacksDelta: false })
      .structure;
  }

  /**
   * Is called before `delta`, which brought the relation to `count` rows, gives way to the next.
   * A structure is dropped once keeping it up unread would have cost as much as building it again.
   */
  endRound(delta: PackedSets, count: number): void {
    if (this.entries.length === 0) return;
    this.entries = this.entries.filter((entry) => !entry.lacksDelta || count <= entry.readAt * 2);
    for (const entry of this.entries) {
      if (entry.lacksDelta) forEachRow(delta, entry.structure);
      entry.lacksDelta = true;
    }
  }
}
