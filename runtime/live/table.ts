import { builtOn, type Columns, otherColumns, remember } from "../datalog/columns.js";
import { IntList } from "../datalog/int-list.js";
import type { Changing } from "../datalog/join-order.js";
import { Memory } from "../datalog/memory.js";
import type { Growth } from "../datalog/meter.js";
import { Rows } from "../datalog/rows.js";
import { Sample } from "../datalog/sample.js";
import type { Store } from "../datalog/store.js";
import type { Allowance } from "./allowance.js";
import { ChainIndex } from "./chain-index.js";

/** The row was there when the last run finished. */
export const OLD = 1;
/** The row is there now. */
export const NOW = 2;
/** The row is there, or was until a better value replaced it. Proofs may rest on it. */
export const PROVEN = 4;
/** The row is in `created` or `altered`. */
const TOUCHED = 8;

const NO_LIMIT = 0x7fffffff;
const LEAST_WORTH_COMPACTING = 1 << 10;

/**
 * A relation that lasts from run to run. Changes stay apart from the last run's rows until they are
 * committed, so rules can read either state, and a failed run can be undone.
 */
export class Table implements Changing, Growth {
  readonly memory: Memory;
  data: Int32Array = new Int32Array(16);
  /** Zero for a free slot. */
  flags: Int32Array = new Int32Array(16);
  /** When each row was derived. A row always has a derivation from rows of lower rank. */
  ranks: Int32Array = new Int32Array(16);
  slots = 0;
  /** How many rows there are now, and how many there were when the last run finished. */
  count = 0;
  size = 0;
  added = 0;
  rounds = 0;
  /** Is charged for each step through its indexes, during an update. */
  allowance?: Allowance = undefined;

  /** Where loops without a key begin, unless it is -1. They go on to older rows, and then round. */
  scanStart = -1;

  /** The row that a rule function starts from. */
  readonly seed: Int32Array;
  readonly deltaCount = 1;
  /** Is given each row that a rule derives, or each match that it was asked to find. */
  receive: (...values: number[]) => void = () => undefined;

  private readonly primary: ChainIndex;
  private indexes: ChainIndex[];
  private readonly free: IntList;
  private readonly created: IntList;
  /** The row, flags and rank from before, for each older row that has changed. */
  private readonly altered: IntList;
  private need = NOW;
  private rankLimit = NO_LIMIT;
  private lastSample?: Sample = undefined;

  constructor(
    store: Store,
    readonly name: string,
    readonly arity: number,
  ) {
    this.memory = new Memory(name, store);
    this.seed = new Int32Array(arity);
    this.free = new IntList(this.memory);
    this.created = new IntList(this.memory);
    this.altered = new IntList(this.memory);
    this.primary = new ChainIndex(this, otherColumns(arity, []));
    this.indexes = [this.primary];
  }

  get length(): number {
    return this.slots * this.arity;
  }

  get isTouched(): boolean {
    return this.created.length + this.altered.length > 0;
  }

  /** Lets rules match the rows that have all of `flags`. A negation is defeated by any of them. */
  show(flags: number, belowRank = NO_LIMIT): void {
    this.need = flags;
    this.rankLimit = belowRank;
  }

  shows(row: number): boolean {
    return (
      (this.flags[row]! & this.need) === this.need &&
      (this.rankLimit === NO_LIMIT || this.ranks[row]! < this.rankLimit)
    );
  }

  blocks(row: number): boolean {
    return (this.flags[row]! & this.need) !== 0;
  }

  get(row: number, column: number): number {
    return this.data[row * this.arity + column]!;
  }

  /** Makes `row` the seed. */
  select(row: number): void {
    for (let column = 0; column < this.arity; column++) this.seed[column] = this.get(row, column);
  }

  /** The row with these values in any state, or -1. */
  find(values: ArrayLike<number>): number {
    return this.primary.find(values);
  }

  /** It may reorder the index's chains, so a rule calls it before its loops. */
  indexBy(columns: Columns): ChainIndex {
    const index =
      builtOn(this.indexes, columns) ?? remember(this.indexes, new ChainIndex(this, columns));
    index.rebuildIfCrowded();
    return index;
  }

  /** An index is kept for all later runs, so its cost should not sway the join order. */
  isIndexedBy(): boolean {
    return true;
  }

  sample(): Sample {
    if (this.lastSample?.represents(this.slots)) return this.lastSample;
    const { data, arity, length, memory, slots } = this;
    return (this.lastSample = new Sample({ count: slots, arity, memory }).addAll({
      data,
      arity,
      length,
    }));
  }

  /** The rows that have `flag`, end to end. */
  copy(flag: number): Rows {
    const { data, flags, slots, arity, name, memory } = this;
    const rows = new Rows(memory.store, name, arity);
    const copy = rows.reserve(Math.max(this.count, this.size) * arity);
    for (let row = 0; row < slots; row++) {
      memory.store.watched?.tick();
      if ((flags[row]! & flag) === 0) continue;
      for (let column = 0; column < arity; column++)
        copy[rows.length++] = data[row * arity + column]!;
    }
    return rows;
  }

  /** Makes room for `count` rows in one step. */
  expect(count: number): void {
    if (count <= this.slots * 2) return;
    this.reserve(count);
    this.created.reserve(count);
    for (const index of this.indexes) index.rebuildIfCrowded(count);
  }

  /** Returns the row if it was not there, and otherwise -1. */
  insert(values: ArrayLike<number>, rank = 0): number {
    let row = this.find(values);
    if (row < 0) row = this.create(values);
    else if (this.flags[row]! & NOW) return -1;
    else this.touch(row);
    this.flags[row]! |= NOW | PROVEN;
    this.ranks[row] = rank;
    this.count++;
    return row;
  }

  /** Inserts rows that no rule derived. */
  supply(rows: Rows): void {
    this.expect(rows.count);
    for (let at = 0; at < rows.length; at += this.arity) this.insert(this.stage(rows, at));
  }

  /** Makes the row at offset `at` of `rows` the seed. */
  stage({ data, store }: Rows, at: number): Int32Array {
    const { seed } = this;
    store.watched?.tick();
    for (let column = 0; column < seed.length; column++) seed[column] = data[at + column]!;
    return seed;
  }

  /** `flags` says whether proofs lose the row as well. */
  withdraw(row: number, flags = NOW | PROVEN): void {
    if ((this.flags[row]! & flags) === 0) return;
    this.touch(row);
    if (this.flags[row]! & NOW) this.count--;
    this.flags[row]! &= ~flags;
  }

  /** Withdraws the row that differs from `values` only in the last column. Proofs keep it. */
  withdrawRivalOf(values: ArrayLike<number>): void {
    const index = this.indexBy(otherColumns(this.arity - 1, []));
    for (let row = index.find(values); row >= 0; row = index.after(row))
      if (this.flags[row]! & NOW) return this.withdraw(row, NOW);
  }

  withdrawAll(): void {
    for (let row = 0; row < this.slots; row++) {
      this.memory.store.watched?.tick();
      this.withdraw(row);
    }
  }

  /** Visits the rows that are in `state`, which is `OLD` or `NOW`, and not in the other. */
  forEachChange(state: number, visit: (row: number) => void): void {
    this.forEachTouched((row) => {
      if ((this.flags[row]! & (OLD | NOW)) === state) visit(row);
    });
  }

  commit(): void {
    this.forEachTouched((row) => {
      const flags = this.flags[row]!;
      this.settle(row, flags & NOW ? OLD | NOW | PROVEN : flags & PROVEN);
    });
    this.size = this.count;
    this.forgetChanges();
    if (this.slots > LEAST_WORTH_COMPACTING && this.free.length > this.slots * 0.75) this.compact();
  }

  /** If a budget stops it, another call finishes the work. */
  rollBack(): void {
    const { created, altered } = this;
    for (; created.length > 0; created.length--) {
      this.memory.store.watched?.tick();
      this.settle(created.items[created.length - 1]!, 0);
    }
    for (let i = 0; i < altered.length; i += 3) {
      this.flags[altered.items[i]!] = altered.items[i + 1]!;
      this.ranks[altered.items[i]!] = altered.items[i + 2]!;
    }
    this.count = this.size;
    this.forgetChanges();
  }

  /** For when values have been changed in place. */
  reindex(): void {
    this.lastSample = undefined;
    this.indexes = [this.primary];
    this.primary.rebuild();
  }

  private forEachTouched(visit: (row: number) => void): void {
    const { created, altered } = this;
    for (let i = 0, end = created.length; i < end; i++) visit(created.items[i]!);
    for (let i = 0, end = altered.length; i < end; i += 3) visit(altered.items[i]!);
  }

  private forgetChanges(): void {
    this.created.clear();
    this.altered.clear();
  }

  private touch(row: number): void {
    if (this.flags[row]! & TOUCHED) return;
    this.altered.reserve(3);
    this.altered.push(row);
    this.altered.push(this.flags[row]!);
    this.altered.push(this.ranks[row]!);
    this.flags[row]! |= TOUCHED;
  }

  /** All memory is obtained first, so that a failure leaves no half-made row. */
  private create(values: ArrayLike<number>): number {
    const { arity, free, indexes } = this;
    const row = free.length > 0 ? free.items[free.length - 1]! : this.slots;
    this.reserve(row + 1);
    // The primary index is only ever probed, so no loop can be following it.
    this.primary.rebuildIfCrowded();
    for (let i = 0; i < indexes.length; i++) indexes[i]!.reserve(row);
    this.created.push(row);

    if (free.length > 0) free.length--;
    else this.slots++;
    for (let column = 0; column < arity; column++)
      this.data[row * arity + column] = values[column]!;
    for (let i = 0; i < indexes.length; i++) indexes[i]!.link(row);
    this.flags[row] = TOUCHED;
    return row;
  }

  private reserve(slots: number): void {
    const { arity, memory } = this;
    if (slots * arity > this.data.length) this.data = memory.grow(this.data, slots * arity);
    if (slots > this.flags.length) this.flags = memory.grow(this.flags, slots);
    if (slots > this.ranks.length) this.ranks = memory.grow(this.ranks, slots);
  }

  private settle(row: number, flags: number): void {
    this.flags[row] = flags;
    if (flags !== 0) return;
    for (const index of this.indexes) index.unlink(row);
    this.free.push(row);
  }

  /** Gives back the memory of a table that is mostly free slots. */
  private compact(): void {
    const { data, flags, ranks, arity } = this;
    let kept = 0;
    for (let row = 0; row < this.slots; row++) {
      if (flags[row] === 0) continue;
      data.copyWithin(kept * arity, row * arity, (row + 1) * arity);
      flags[kept] = flags[row]!;
      ranks[kept++] = ranks[row]!;
    }
    this.slots = kept;
    this.data = data.slice(0, kept * arity);
    this.flags = flags.slice(0, kept);
    this.ranks = ranks.slice(0, kept);
    this.free.clear();
    this.reindex();
  }
}
