import { combine, stride } from "./hash.js";
import type { Memory } from "./memory.js";

const INITIAL_SLOTS = 16;
const MAX_BASE = 1 << 29;

/**
 * A set of tuples that numbers them 0, 1, 2... in order of arrival. `find` gives -1 for an absent
 * tuple. Widths up to three have methods of their own; a wider tuple is staged with `at` first.
 */
export class KeyTable {
  /** The tuples, end to end. */
  data: Int32Array;
  count = 0;
  /** A slot holds `base` plus an id. Anything lower is free, so `clear` only raises `base`. */
  private slots: Int32Array = new Int32Array(INITIAL_SLOTS);
  private mask = INITIAL_SLOTS - 1;
  private base = 1;
  private readonly staged: Int32Array;

  constructor(
    private readonly memory: Memory,
    readonly width: number,
  ) {
    this.data = new Int32Array((INITIAL_SLOTS / 2) * width);
    this.staged = new Int32Array(width);
  }

  find1(a: number): number {
    return this.idAt(this.slot1(a));
  }

  find2(a: number, b: number): number {
    return this.idAt(this.slot2(a, b));
  }

  find3(a: number, b: number, c: number): number {
    return this.idAt(this.slot3(a, b, c));
  }

  add1(a: number): number {
    const slot = this.slot1(a);
    const id = this.slots[slot]! - this.base;
    if (id >= 0) return id;
    this.data[this.count] = a;
    return this.claim(slot);
  }

  add2(a: number, b: number): number {
    const slot = this.slot2(a, b);
    const id = this.slots[slot]! - this.base;
    if (id >= 0) return id;
    this.data[this.count * 2] = a;
    this.data[this.count * 2 + 1] = b;
    return this.claim(slot);
  }

  add3(a: number, b: number, c: number): number {
    const slot = this.slot3(a, b, c);
    const id = this.slots[slot]! - this.base;
    if (id >= 0) return id;
    this.data[this.count * 3] = a;
    this.data[this.count * 3 + 1] = b;
    this.data[this.count * 3 + 2] = c;
    return this.claim(slot);
  }

  /** Stages one column of the tuple for `find` or `add`. */
  at(column: number, value: number): this {
    this.staged[column] = value;
    return this;
  }

  /** Stages `columns` of the row that starts at `offset`. */
  pick(data: Int32Array, offset: number, columns: readonly number[]): this {
    for (let i = 0; i < this.width; i++) this.staged[i] = data[offset + columns[i]!]!;
    return this;
  }

  find(): number {
    return this.idAt(this.stagedSlot());
  }

  add(): number {
    const slot = this.stagedSlot();
    const id = this.slots[slot]! - this.base;
    if (id >= 0) return id;
    for (let i = 0; i < this.width; i++) this.data[this.count * this.width + i] = this.staged[i]!;
    return this.claim(slot);
  }

  /** Adds `columns` of the row that starts at `offset`. */
  addFrom(data: Int32Array, offset: number, columns: readonly number[]): number {
    if (this.width === 1) return this.add1(data[offset + columns[0]!]!);
    if (this.width === 2)
      return this.add2(data[offset + columns[0]!]!, data[offset + columns[1]!]!);
    return this.pick(data, offset, columns).add();
  }

  clear(): void {
    this.base += this.count;
    this.count = 0;
    if (this.base > MAX_BASE) {
      this.slots.fill(0);
      this.base = 1;
    }
  }

  private idAt(slot: number): number {
    return Math.max(this.slots[slot]! - this.base, -1);
  }

  // Each of these gives the slot that holds the tuple, or else the free slot where it belongs.

  private slot1(a: number): number {
    for (let slot = a & this.mask; ; slot = (slot + stride(a)) & this.mask) {
      const id = this.slots[slot]! - this.base;
      if (id < 0 || this.data[id] === a) return slot;
    }
  }

  private slot2(a: number, b: number): number {
    const hash = combine(a, b);
    for (let slot = hash & this.mask; ; slot = (slot + stride(hash)) & this.mask) {
      const id = this.slots[slot]! - this.base;
      if (id < 0 || (this.data[id * 2] === a && this.data[id * 2 + 1] === b)) return slot;
    }
  }

  private slot3(a: number, b: number, c: number): number {
    const hash = combine(combine(a, b), c);
    const data = this.data;
    for (let slot = hash & this.mask; ; slot = (slot + stride(hash)) & this.mask) {
      const at = (this.slots[slot]! - this.base) * 3;
      if (at < 0 || (data[at] === a && data[at + 1] === b && data[at + 2] === c)) return slot;
    }
  }

  private stagedSlot(): number {
    const { data, staged, width } = this;
    const hash = this.hashAt(staged, 0);
    for (let slot = hash & this.mask; ; slot = (slot + stride(hash)) & this.mask) {
      const id = this.slots[slot]! - this.base;
      if (id < 0) return slot;
      let equal = 0;
      while (equal < width && data[id * width + equal] === staged[equal]) equal++;
      if (equal === width) return slot;
    }
  }

  private hashAt(data: Int32Array, offset: number): number {
    let hash = 0;
    for (let i = 0; i < this.width; i++) hash = combine(hash, data[offset + i]!);
    return hash;
  }

  private claim(slot: number): number {
    const id = this.count++;
    this.slots[slot] = this.base + id;
    if (this.count * 2 <= this.mask) return id;
    try {
      this.grow();
    } catch (error) {
      // Some tables outlive a failed run, so the tuple is taken back rather than left without room.
      this.slots[slot] = 0;
      this.count--;
      throw error;
    }
    return id;
  }

  private grow(): void {
    // A small table grows faster, as there it is the allocation that costs and not the room.
    const slots = this.memory.allocate(this.slots.length * (this.count < 256 ? 4 : 2));
    const mask = slots.length - 1;
    const needed = (slots.length / 2) * this.width;
    if (needed > this.data.length)
      this.data = this.memory.grow(this.data, needed, this.count * this.width);
    this.memory.store.inBlocks(this.count, (start, end) => {
      for (let id = start; id < end; id++) {
        const hash = this.hashAt(this.data, id * this.width);
        let slot = hash & mask;
        while (slots[slot] !== 0) slot = (slot + stride(hash)) & mask;
        slots[slot] = id + 1;
      }
    });
    this.slots = slots;
    this.mask = mask;
    this.base = 1;
  }
}
