import { builtOn, type Columns, remember } from "../datalog/columns.js";
import type { Rows } from "../datalog/rows.js";
import type { FactSet } from "./fact-set.js";
import { MutableIndex } from "./mutable-index.js";
import { groupIn } from "./output.js";

/**
 * The facts of a program with queries. Indexes catch up with `rows` when they are next used. A delete
 * changes only the indexes, so from then on `rows` lists just the later additions, until `complete`
 * fills it again.
 */
export class IndexedFacts implements FactSet {
  version = 0;
  private indexes: MutableIndex[] = [];
  /** Whether `rows` lists all of the facts. */
  private isComplete = true;
  /** The length of `rows` when they were last made complete. */
  private completeLength = 0;

  constructor(readonly rows: Rows) {}

  get size(): number {
    return this.someIndex().count;
  }

  /** How many there are, if no fact was added twice. */
  get roughCount(): number {
    return this.rows.count + (this.isComplete ? 0 : this.indexes[0]!.count);
  }

  indexBy(columns: Columns): MutableIndex {
    let index = builtOn(this.indexes, columns);
    if (!index) index = remember(this.indexes, new MutableIndex(this.complete(), columns));
    this.catchUp();
    return index;
  }

  has(row: readonly number[]): boolean {
    return this.someIndex().stage(row, 0).has();
  }

  matching(columns: Columns, key: readonly number[]): number[] {
    return groupIn(this.indexBy(columns), key, this.rows.arity);
  }

  remove(row: readonly number[]): boolean {
    this.someIndex();
    return this.unindex(row);
  }

  clear(): void {
    this.forgetRows();
    this.indexes = [];
    this.isComplete = true;
  }

  complete(): Rows {
    const { rows, indexes } = this;
    const [first] = indexes;
    // An index that has seen all the rows tells whether some are copies.
    if (first?.seen === rows.length && first.count < rows.count) {
      this.catchUp();
      this.forgetRows();
    }
    if (!this.isComplete) {
      this.catchUp();
      this.list();
      this.markSeen();
      this.isComplete = true;
    }
    if (rows.length !== this.completeLength) rows.dropIndexes();
    this.completeLength = rows.length;
    return rows;
  }

  dropIndexes(): void {
    this.rows.dropIndexes();
    this.indexes = [];
  }

  /** If a budget stops it, the next call goes on from there. */
  protected catchUp(): void {
    const { rows, indexes } = this;
    for (let i = 0; i < indexes.length; i++) {
      const index = indexes[i]!;
      // Filling is faster, but a budget that stopped it would lose all of its work.
      if (index.count + index.seen === 0 && rows.count > 1 && !rows.store.watched) index.fill();
      for (; index.seen < rows.length; index.seen += rows.arity) {
        rows.store.watched?.tick(8);
        index.stage(rows.data, index.seen).add();
      }
    }
    // Adding the same facts over and over must not fill the memory.
    if (!this.isComplete || rows.count > (indexes[0]?.count ?? Infinity) * 2) this.forgetRows();
  }

  protected list(): void {
    this.indexes[0]!.list();
  }

  protected unindex(row: readonly number[]): boolean {
    let wasThere = false;
    for (const index of this.indexes) wasThere = index.stage(row, 0).remove();
    if (wasThere) this.forgetRows();
    return wasThere;
  }

  protected forgetRows(): void {
    // A short list is reused, so that a change allocates nothing.
    if (this.isComplete || this.rows.count > 1) this.rows.free();
    this.rows.length = 0;
    this.markSeen();
    this.isComplete = false;
  }

  /** Notes that nothing in `rows` is news to an index. */
  protected markSeen(): void {
    for (const index of this.indexes) index.seen = this.rows.length;
  }

  /** For work that any index can do. */
  private someIndex(): MutableIndex {
    return this.indexBy(this.indexes[0]?.columns ?? [0]);
  }
}
