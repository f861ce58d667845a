import { builtOn, type Columns, otherColumns, remember } from "./columns.js";
import { GroupedIndex } from "./grouped-index.js";
import { stride } from "./hash.js";
import { KeyTable } from "./key-table.js";
import type { Memory } from "./memory.js";
import type { Rows } from "./rows.js";

/** Each set has the offset of its table, the table's slot mask, and the number of slots in use. */
const HEAD = 3;

/** The first slot of the arena stays empty. It serves as the table of every empty set. */
const EMPTY_SLOT = 0;

/**
 * One set of values for each key. A set is a small hash table of (word, bits) slots, where `word`
 * is `value >>> 5`, so dense values take one bit each and a set's slots share cache lines. A slot
 * without bits is free. Sets are numbered by `keys`; set -1 is empty.
 */
export class PackedSets {
  readonly keys: KeyTable;
  arena: Int32Array = new Int32Array(16);
  private used = 2;
  private heads: Int32Array = new Int32Array(4 * HEAD);
  /** Outgrown tables, chained by size. */
  private readonly freeTables: number[] = new Array<number>(33).fill(EMPTY_SLOT);

  constructor(
    readonly memory: Memory,
    readonly columns: Columns,
  ) {
    this.keys = new KeyTable(memory, columns.length - 1);
  }

  get setCount(): number {
    return this.keys.width === 0 ? 1 : this.keys.count;
  }

  has(set: number, value: number): boolean {
    return (this.bitsOf(set, value >>> 5) & (1 << value)) !== 0;
  }

  bitsOf(set: number, word: number): number {
    return this.arena[this.slotOf((set + 1) * HEAD, word) + 1]!;
  }

  /** Where the set's slots begin in `arena`. */
  start(set: number): number {
    return this.heads[(set + 1) * HEAD]!;
  }

  end(set: number): number {
    return this.start(set) + this.heads[(set + 1) * HEAD + 1]! * 2 + 2;
  }

  wordCount(set: number): number {
    return this.heads[(set + 1) * HEAD + 2]!;
  }

  /** Makes a set readable before anything has been merged into it. */
  reserve(set: number): void {
    const needed = (set + 2) * HEAD;
    if (needed > this.heads.length) this.heads = this.memory.grow(this.heads, needed);
  }

  /** Adds up to 32 values at once, and returns the bits of those that were new. */
  merge(set: number, word: number, bits: number): number {
    const head = (set + 1) * HEAD;
    if (head + HEAD > this.heads.length) this.reserve(set);
    const slot = this.slotOf(head, word);
    const old = this.arena[slot + 1]!;
    if (old === 0) this.insert(head, slot, word, bits);
    else this.arena[slot + 1] = old | bits;
    return bits & ~old;
  }

  /** The first slot of `source` from `from` up to `end` that may have values which `set` lacks, or `end`. */
  skipKnown(set: number, source: Int32Array, from: number, end: number): number {
    const { arena } = this;
    const table = this.start(set);
    const mask = this.heads[(set + 1) * HEAD + 1]!;
    for (let slot = from; slot < end; slot += 2) {
      const home = table + (source[slot]! & mask) * 2;
      const known = arena[home] === source[slot] ? arena[home + 1]! : 0;
      if ((source[slot + 1]! & ~known) !== 0) return slot;
    }
    return end;
  }

  /** Adds the row that starts at `offset`, and says whether it was new. */
  addRow(data: Int32Array, offset: number): boolean {
    const { keys, columns } = this;
    const set = keys.width === 0 ? 0 : keys.addFrom(data, offset, columns);
    const value = data[offset + columns[keys.width]!]!;
    return this.merge(set, value >>> 5, 1 << value) !== 0;
  }

  /** Fills these sets, which are empty, from others on the same columns. */
  copyFrom(source: PackedSets): void {
    const { keys, arena, setCount } = source;
    const positions = otherColumns(keys.width, []);
    for (let set = 0; set < setCount; set++) {
      this.memory.store.watched?.tick();
      if (keys.width > 0) this.reserve(this.keys.addFrom(keys.data, set * keys.width, positions));
      for (let slot = source.start(set), end = source.end(set); slot < end; slot += 2) {
        if (arena[slot + 1] !== 0) this.merge(set, arena[slot]!, arena[slot + 1]!);
      }
    }
  }

  clear(): void {
    // A long recursion clears a few slots each round, for which a loop is cheaper than `fill`.
    for (let i = (this.setCount + 1) * HEAD - 1; i >= HEAD; i--) this.heads[i] = 0;
    for (let i = this.used - 1; i >= 0; i--) this.arena[i] = 0;
    for (let size = Math.clz32(this.used); size <= 32; size++) this.freeTables[size] = EMPTY_SLOT;
    this.keys.clear();
    this.used = 2;
  }

  /** The slot that holds `word`, or a free one. Small tables may be full, so probes are counted. */
  private slotOf(head: number, word: number): number {
    const { arena, heads } = this;
    const table = heads[head]!;
    const mask = heads[head + 1]!;
    let index = word & mask;
    for (let probes = 0; probes <= mask; probes++) {
      const slot = table + index * 2;
      if (arena[slot] === word || arena[slot + 1] === 0) return slot;
      index = (index + stride(word)) & mask;
    }
    return EMPTY_SLOT;
  }

  private insert(head: number, freeSlot: number, word: number, bits: number): void {
    const words = this.heads[head + 2]!++;
    let slot = freeSlot;
    if (slot === EMPTY_SLOT || words * 4 >= (this.heads[head + 1]! + 1) * 3) {
      this.enlarge(head);
      slot = this.slotOf(head, word);
    }
    this.arena[slot] = word;
    this.arena[slot + 1] = bits;
  }

  private enlarge(head: number): void {
    const old = this.heads[head]!;
    const oldSlots = old === EMPTY_SLOT ? 0 : this.heads[head + 1]! + 1;
    const slots = Math.max(oldSlots * 2, 1);
    this.heads[head] = this.takeTable(slots);
    this.heads[head + 1] = slots - 1;
    const { arena } = this;
    for (let from = old; from < old + oldSlots * 2; from += 2) {
      if (arena[from + 1] === 0) continue;
      this.memory.store.watched?.tick();
      const to = this.slotOf(head, arena[from]!);
      arena[to] = arena[from]!;
      arena[to + 1] = arena[from + 1]!;
      arena[from + 1] = 0;
    }
    if (old === EMPTY_SLOT) return;
    arena[old] = this.freeTables[Math.clz32(oldSlots)]!;
    this.freeTables[Math.clz32(oldSlots)] = old;
  }

  private takeTable(slots: number): number {
    const free = this.freeTables[Math.clz32(slots)]!;
    if (free !== EMPTY_SLOT) {
      this.freeTables[Math.clz32(slots)] = this.arena[free]!;
      return free;
    }
    const table = this.used;
    this.used += slots * 2;
    if (this.used > this.arena.length) this.arena = this.memory.grow(this.arena, this.used);
    return table;
  }
}

/** The values of the last of `columns` in finished rows, as one set for each key in the others. */
export function setsOf(rows: Rows, columns: Columns): PackedSets {
  const built = builtOn(rows.sets, columns);
  if (built) return built;
  const sets = new PackedSets(rows.memory, columns);
  const key = columns.slice(0, -1);
  // An index on several columns would itself need a table of all keys, so it would save nothing.
  if (key.length > 1) {
    const { data, arity, count, store } = rows;
    store.inBlocks(count, (start, end) => {
      for (let row = start; row < end; row++) sets.addRow(data, row * arity);
    });
    return remember(rows.sets, sets);
  }
  // Filling one set after another stays in cache, and each reuses the tables that the last outgrew.
  const index = builtOn(rows.indexes, key) ?? new GroupedIndex(rows, key);
  const offset = otherColumns(rows.arity, key).indexOf(columns.at(-1)!);
  const { values, width } = index;
  for (let group = index.next(); group >= 0; group = index.next(group)) {
    const set = key.length > 0 ? sets.keys.add1(index.key(group)) : 0;
    for (let at = index.start(group) + offset, end = index.end(group); at < end; at += width) {
      rows.store.watched?.tick();
      sets.merge(set, values[at]! >>> 5, 1 << values[at]!);
    }
  }
  return remember(rows.sets, sets);
}

/** The value that the lowest of `bits` stands for. */
export function lowestValue(word: number, bits: number): number {
  return (word << 5) | (31 - Math.clz32(bits & -bits));
}

export function bitCount(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
