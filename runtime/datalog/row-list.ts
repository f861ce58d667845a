import { removeCopies } from "./copies.js";
import { showsCopies } from "./distinct.js";
import type { Growth } from "./meter.js";
import type { Rows } from "./rows.js";

/** Up to this many values, copies cost too little to look for before the end. */
const LEAST_WORTH_A_LOOK = 1 << 15;

/**
 * Derives rows by appending them, and removes the copies at the end. Each time the list doubles it
 * also looks for copies, so that a rule which finds one row a billion times needs little memory.
 * It takes a row as a `KeyTable` does.
 */
export class RowList implements Growth {
  readonly name: string;
  readonly rounds = 1;
  /** How many of the rows are known to be distinct. */
  added = 0;
  /** Always has room for one more row. */
  private data: Int32Array;
  /** The length at which `makeRoom` is next due. */
  private limit = 0;
  private nextLook = LEAST_WORTH_A_LOOK;

  constructor(readonly rows: Rows) {
    this.name = rows.memory.owner;
    this.data = rows.reserve(rows.arity);
    rows.store.growing.push(this);
  }

  add2(a: number, b: number): void {
    this.at(0, a).at(1, b).add();
  }

  add3(a: number, b: number, c: number): void {
    this.at(0, a).at(1, b).at(2, c).add();
  }

  /** Sets one column of the row that `add` will append. */
  at(column: number, value: number): this {
    this.data[this.rows.length + column] = value;
    return this;
  }

  add(): void {
    if ((this.rows.length += this.rows.arity) > this.limit) this.makeRoom();
  }

  finish(): Rows {
    this.removeAllCopies();
    return this.rows;
  }

  /** For rows whose readers do not mind a few copies. A budget or a profile still counts exactly. */
  finishRoughly(): Rows {
    const { rows } = this;
    return rows.store.watched || rows.store.observer || showsCopies(rows) ? this.finish() : rows;
  }

  private makeRoom(): void {
    const { rows } = this;
    const isCounted = rows.store.watched !== undefined;
    // A budget counts distinct rows, so it has to be told of them early and often.
    if (isCounted && rows.count > this.added * 2) this.removeAllCopies();
    if (rows.length >= this.nextLook) {
      if (showsCopies(rows)) this.removeAllCopies();
      this.nextLook = Math.max(rows.length * 2, LEAST_WORTH_A_LOOK);
    }
    this.data = rows.reserve(rows.arity);
    const due = isCounted ? (this.added * 2 + 64) * rows.arity : Infinity;
    this.limit = Math.min(this.data.length - rows.arity, this.nextLook, due);
  }

  private removeAllCopies(): void {
    removeCopies(this.rows);
    this.added = this.rows.count;
  }
}
