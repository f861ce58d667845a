import { stride } from "./hash.js";
import type { Memory } from "./memory.js";

const PAGE_SIZE = 1 << 10;
/** Engines limit the number of arguments in a call. */
const UNITS_PER_CALL = 1 << 12;

/**
 * Numbers strings 0, 1, 2... They are kept as UTF-16 in typed arrays, so that a `Map`'s size cap
 * does not apply and a loader can intern text without making a string of it.
 */
export class Symbols {
  count = 0;
  /** The text of all symbols, end to end. */
  units: Uint16Array;
  /** Where each symbol starts in `units`; the entry after the last is where the next one will. */
  starts: Int32Array = new Int32Array(16);
  private storage: Int32Array = new Int32Array(16);
  /** Pairs of a hash and an id plus one. */
  private slots: Int32Array = new Int32Array(32);
  private readonly decoded: (string | undefined)[][] = [];

  constructor(private readonly memory: Memory) {
    this.units = new Uint16Array(this.storage.buffer);
  }

  intern(text: string): number {
    this.stage(text);
    return this.internStaged(text.length);
  }

  /** The id of `text`, or -1 if it has none. */
  find(text: string): number {
    this.stage(text);
    return this.slots[this.slotOfStaged(text.length) + 1]! - 1;
  }

  text(id: number): string {
    const page = (this.decoded[Math.floor(id / PAGE_SIZE)] ??= new Array<string>(PAGE_SIZE));
    return (page[id % PAGE_SIZE] ??= this.decode(id));
  }

  clear(): void {
    Object.assign(this, new Symbols(this.memory));
  }

  /** Makes room for `length` units, and returns the offset in `units` to stage them at. */
  reserve(length: number): number {
    const start = this.starts[this.count]!;
    if (start + length > this.units.length) {
      this.storage = this.memory.grow(this.storage, Math.ceil((start + length) / 2));
      this.units = new Uint16Array(this.storage.buffer);
    }
    return start;
  }

  internStaged(length: number): number {
    if (this.count * 4 > this.slots.length) this.rehash();
    const slot = this.slotOfStaged(length);
    if (this.slots[slot + 1] !== 0) return this.slots[slot + 1]! - 1;
    const id = this.count;
    if (id + 2 > this.starts.length) this.starts = this.memory.grow(this.starts, id + 2);
    this.starts[id + 1] = this.starts[id]! + length;
    this.slots[slot + 1] = ++this.count;
    return id;
  }

  private stage(text: string): void {
    const start = this.reserve(text.length);
    for (let i = 0; i < text.length; i++) this.units[start + i] = text.charCodeAt(i);
  }

  /** The slot of the staged text, or a free one in which its hash is already written. */
  private slotOfStaged(length: number): number {
    const { units, starts, slots } = this;
    const staged = starts[this.count]!;
    let hash = length;
    for (let i = 0; i < length; i++) hash = Math.imul(hash ^ units[staged + i]!, 0x01000193);
    hash ^= hash >>> 15;
    const mask = slots.length / 2 - 1;
    for (let index = hash & mask; ; index = (index + stride(hash)) & mask) {
      const id = slots[index * 2 + 1]! - 1;
      if (id < 0) {
        slots[index * 2] = hash;
        return index * 2;
      }
      if (slots[index * 2] !== hash || starts[id + 1]! - starts[id]! !== length) continue;
      const start = starts[id]!;
      let equal = 0;
      while (equal < length && units[start + equal] === units[staged + equal]) equal++;
      if (equal === length) return index * 2;
    }
  }

  private rehash(): void {
    const old = this.slots;
    const slots = this.memory.allocate(old.length * 2);
    const mask = old.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      const hash = old[from]!;
      let index = hash & mask;
      while (slots[index * 2 + 1] !== 0) index = (index + stride(hash)) & mask;
      slots[index * 2] = hash;
      slots[index * 2 + 1] = old[from + 1]!;
    }
    this.slots = slots;
  }

  private decode(id: number): string {
    const end = this.starts[id + 1]!;
    let text = "";
    for (let at = this.starts[id]!; at < end; at += UNITS_PER_CALL) {
      const units = this.units.subarray(at, Math.min(at + UNITS_PER_CALL, end));
      text += Reflect.apply(String.fromCharCode, undefined, units) as string;
    }
    return text;
  }
}
