import type { Columns } from "./columns.js";
import { KeyTable } from "./key-table.js";
import { Memory } from "./memory.js";
import { Rows } from "./rows.js";
import type { Store } from "./store.js";

/** Some columns of one relation. */
type Occurrence = readonly [rows: Rows, columns: Columns];

/**
 * Renumbers values that a stratum only tests for equality as 0, 1, 2... Values that are linked by
 * rows get neighbouring numbers, so that the sets derived from them pack into few words.
 */
export class Numbering {
  private readonly values: KeyTable;
  /** The new number of each of `values`. */
  private readonly numbers: Int32Array;
  private readonly originals: Int32Array;

  constructor(store: Store, occurrences: readonly Occurrence[]) {
    const memory = occurrences[0]?.[0].memory ?? new Memory("a numbering", store);
    this.values = new KeyTable(memory, 1);
    let parents: Int32Array = new Int32Array(16);
    for (const occurrence of occurrences) parents = this.link(occurrence, parents);
    this.numbers = memory.allocate(this.values.count);
    this.originals = memory.allocate(this.values.count);
    this.numberByComponent(parents, memory.allocate(this.values.count + 1));
  }

  /** A copy of `rows` with the new numbers in `columns`. */
  encode(rows: Rows, columns: Columns): Rows {
    const { arity, length } = rows;
    const copy = new Rows(rows.store, rows.memory.owner, arity);
    const data = copy.reserve(length);
    data.set(rows.data.subarray(0, length));
    copy.length = length;
    for (const column of columns) {
      for (let at = column; at < length; at += arity) {
        data[at] = this.numbers[this.values.find1(data[at]!)]!;
      }
    }
    return copy;
  }

  /** Puts the original values back in `columns`. */
  decode(rows: Rows, columns: Columns): Rows {
    const { data, arity, length } = rows;
    const { originals } = this;
    for (const column of columns) {
      for (let at = column; at < length; at += arity) data[at] = originals[data[at]!]!;
    }
    rows.dropIndexes();
    return rows;
  }

  /** Joins the values of each row in a union-find forest. */
  private link(
    [{ data, arity, length, memory }, columns]: Occurrence,
    forest: Int32Array,
  ): Int32Array {
    let parents = forest;
    for (let at = 0; at < length; at += arity) {
      let joined = -1;
      for (let i = 0; i < columns.length; i++) {
        const known = this.values.count;
        const id = this.values.add1(data[at + columns[i]!]!);
        if (id >= parents.length) parents = memory.grow(parents, id + 1);
        if (id === known) parents[id] = id;
        const root = rootOf(parents, id);
        if (joined >= 0) parents[Math.max(root, joined)] = Math.min(root, joined);
        joined = joined < 0 ? root : Math.min(root, joined);
      }
    }
    return parents;
  }

  /** Within a component the original order stays, as it often reflects locality of its own. */
  private numberByComponent(parents: Int32Array, nextNumber: Int32Array): void {
    const { count, data } = this.values;
    for (let id = 0; id < count; id++) nextNumber[rootOf(parents, id) + 1]!++;
    for (let id = 0; id < count; id++) nextNumber[id + 1]! += nextNumber[id]!;
    for (const value of data.slice(0, count).sort()) {
      const id = this.values.find1(value);
      const number = nextNumber[rootOf(parents, id)]!++;
      this.numbers[id] = number;
      this.originals[number] = value;
    }
  }
}

function rootOf(parents: Int32Array, id: number): number {
  let node = id;
  while (parents[node] !== node) {
    parents[node] = parents[parents[node]!]!;
    node = parents[node]!;
  }
  return node;
}
