import { builtOn, type Columns, otherColumns, remember, sameColumns } from "./columns.js";
import { GrowingIndex } from "./growing-index.js";
import type { Changing } from "./join-order.js";
import type { KeyTable } from "./key-table.js";
import type { Growth } from "./meter.js";
import { bitCount, PackedSets } from "./packed-sets.js";
import { Rows } from "./rows.js";
import { Sample } from "./sample.js";
import type { Store } from "./store.js";
import { forEachRow, type RowSink, sampleSets, unpackInto } from "./unpack.js";
import { Upkeep } from "./upkeep.js";

/**
 * A relation while its stratum derives it, held as one set of the packed column's values for each
 * key in the other columns. A row is given as its number in `keys`, and its packed value.
 */
export class Relation implements Changing, Growth {
  /** Counts the rows, and takes them over when the relation is finished. */
  readonly rows: Rows;
  readonly keys: KeyTable;
  /** The rows that the last round added. */
  delta: PackedSets;
  deltaCount = 0;
  rounds = 0;
  protected readonly members: PackedSets;
  /** The rows that this round has added. Those from before the first round are not noted. */
  private fresh: PackedSets;
  private countAtRoundStart = 0;
  private readonly keyPositions: Columns;
  private readonly indexes = new Upkeep<GrowingIndex>();
  private readonly sets = new Upkeep<PackedSets>();
  private readonly deltaSets: PackedSets[] = [];
  private lastSample?: Sample = undefined;
  private lastSnapshot?: Rows = undefined;

  constructor(
    store: Store,
    readonly name: string,
    arity: number,
    packedColumn = arity - 1,
  ) {
    this.rows = new Rows(store, name, arity);
    const columns = [...otherColumns(arity, [packedColumn]), packedColumn];
    this.members = new PackedSets(this.rows.memory, columns);
    this.fresh = new PackedSets(this.rows.memory, columns);
    this.delta = new PackedSets(this.rows.memory, columns);
    this.keys = this.members.keys;
    this.keyPositions = otherColumns(arity - 1, []);
    store.growing.push(this);
  }

  get count(): number {
    return this.rows.count;
  }

  get added(): number {
    return this.count;
  }

  add(key: number, value: number): void {
    if (this.members.merge(key, value >>> 5, 1 << value) === 0) return;
    this.rows.length += this.rows.arity;
    if (this.rounds > 0) this.fresh.merge(this.freshSet(key), value >>> 5, 1 << value);
  }

  /** Adds a row for each value in one of `source`'s sets, 32 values at a time. */
  addAll(key: number, source: PackedSets, set: number): void {
    this.addSlots(key, source.arena, source.start(set), source.end(set));
  }

  /** The same for the (word, bits) slots of `arena` from `start` up to `end`. */
  addSlots(key: number, arena: Int32Array, start: number, end: number): void {
    const { members } = this;
    this.rows.store.watched?.tick((end - start) >> 1);
    let freshSet = -1;
    members.reserve(key);
    for (let slot = start; (slot = members.skipKnown(key, arena, slot, end)) < end; slot += 2) {
      const word = arena[slot]!;
      const bits = members.merge(key, word, arena[slot + 1]!);
      if (bits === 0) continue;
      this.rows.length += bitCount(bits) * this.rows.arity;
      if (freshSet < 0) freshSet = this.freshSet(key);
      this.fresh.merge(freshSet, word, bits);
    }
  }

  /** Makes the rows added since the last call the delta, and says whether there are any. */
  advance(): boolean {
    const { count } = this.rows;
    const isFirst = this.rounds++ === 0;
    if (count === this.countAtRoundStart && this.deltaCount === 0 && !isFirst) return false;
    this.indexes.endRound(this.delta, this.countAtRoundStart);
    this.sets.endRound(this.delta, this.countAtRoundStart);
    if (isFirst) this.fresh.copyFrom(this.members);
    this.deltaCount = count - this.countAtRoundStart;
    this.countAtRoundStart = count;

    const spent = this.delta;
    this.delta = this.fresh;
    this.fresh = spent;
    spent.clear();
    for (const sets of this.deltaSets) sets.clear();
    return this.deltaCount > 0;
  }

  /** An index on the rows as they were when the round began. */
  indexBy(columns: Columns): GrowingIndex {
    const { indexes, delta, count } = this;
    return (
      indexes.read(columns, delta, count) ??
      indexes.add(columns, this.filled(new GrowingIndex(this.rows, columns)), count)
    );
  }

  /** May already hold rows of the current round, which only finds results sooner. */
  setsOf(columns: Columns): PackedSets {
    return sameColumns(columns, this.members.columns)
      ? this.members
      : this.setsAtRoundStart(columns);
  }

  deltaSetsOf(columns: Columns): PackedSets {
    if (sameColumns(columns, this.members.columns)) return this.delta;
    const sets =
      builtOn(this.deltaSets, columns) ??
      remember(this.deltaSets, new PackedSets(this.rows.memory, columns));
    if (sets.keys.count === 0) forEachRow(this.delta, sets);
    return sets;
  }

  /** Whether a row of the delta has `values` in `columns`. */
  deltaHas(columns: Columns, values: readonly number[]): boolean {
    const { delta } = this;
    const { data, width } = delta.keys;
    const positions = columns.map((column) => delta.columns.indexOf(column));
    for (let set = 0; set < delta.setCount; set++) {
      this.rows.store.watched?.tick();
      const fits = (position: number, i: number): boolean =>
        position < width ? data[set * width + position] === values[i] : delta.has(set, values[i]!);
      if (positions.every(fits)) return true;
    }
    return false;
  }

  /** All rows so far, for a rule that has no key to look them up by. */
  snapshot(): Rows {
    const { store, memory, arity, length } = this.rows;
    const copy = (this.lastSnapshot ??= new Rows(store, memory.owner, arity));
    if (copy.length !== length) {
      copy.length = 0;
      unpackInto(this.members, copy.reserve(length));
      copy.length = length;
    }
    return copy;
  }

  isIndexedBy(key: Columns, wanted: Columns): boolean {
    const columns = [...key, ...wanted];
    return (
      sameColumns(columns, this.members.columns) || this.sets.has(columns) || this.indexes.has(key)
    );
  }

  sample(): Sample {
    if (!this.lastSample?.represents(this.rows.count))
      this.lastSample = sampleSets(this.members, new Sample(this.rows));
    return this.lastSample;
  }

  /** The finished rows. They stay packed until they are read, and negations probe them as they are. */
  finish(): Rows {
    const { rows, members } = this;
    rows.sets.push(members);
    rows.deferred.push({ sets: members, complete: (data) => unpackInto(members, data) });
    return rows;
  }

  /** Puts a row that is not new into the next delta. */
  protected repeat(key: number, value: number): void {
    this.countAtRoundStart--;
    this.fresh.merge(this.freshSet(key), value >>> 5, 1 << value);
  }

  protected setsAtRoundStart(columns: Columns): PackedSets {
    const { sets, delta, count } = this;
    return (
      sets.read(columns, delta, count) ??
      sets.add(columns, this.filled(new PackedSets(this.rows.memory, columns)), count)
    );
  }

  private freshSet(key: number): number {
    const { width, data } = this.keys;
    return width === 0 ? 0 : this.fresh.keys.addFrom(data, key * width, this.keyPositions);
  }

  private filled<Structure extends RowSink>(structure: Structure): Structure {
    forEachRow(this.members, structure, this.fresh);
    return structure;
  }
}

/** Starts the next round of a stratum, and says whether the last one derived anything. */
export function advanceAll(relations: readonly { advance(): boolean }[]): boolean {
  let grew = false;
  for (const relation of relations) if (relation.advance()) grew = true;
  return grew;
}
