import { KeyTable } from "./key-table.js";
import type { PackedSets } from "./packed-sets.js";
import type { Relation } from "./relation.js";

/** The union of several sets, made once and then added to a relation under several keys. */
export class Gathering {
  /** Numbers the words, each of which has a (word, bits) slot in `slots`. */
  private readonly words: KeyTable;
  private slots: Int32Array = new Int32Array(16);
  private isOpened = false;

  constructor(private readonly target: Relation) {
    this.words = new KeyTable(target.rows.memory, 1);
  }

  get isEmpty(): boolean {
    return this.words.count === 0;
  }

  clear(): void {
    this.words.clear();
    this.isOpened = false;
  }

  /** Says whether the sets have yet to be added since `clear`. */
  open(): boolean {
    return !this.isOpened && (this.isOpened = true);
  }

  add(source: PackedSets, set: number): void {
    const { words } = this;
    const { arena, memory } = source;
    memory.store.watched?.tick(source.wordCount(set));
    for (let from = source.start(set), end = source.end(set); from < end; from += 2) {
      const bits = arena[from + 1]!;
      if (bits === 0) continue;
      const known = words.count;
      const id = words.add1(arena[from]!);
      if (id < known) this.slots[id * 2 + 1]! |= bits;
      else this.append(id * 2, arena[from]!, bits);
    }
  }

  addTo(key: number): void {
    this.target.addSlots(key, this.slots, 0, this.words.count * 2);
  }

  private append(slot: number, word: number, bits: number): void {
    if (slot >= this.slots.length) this.slots = this.target.rows.memory.grow(this.slots, slot + 2);
    this.slots[slot] = word;
    this.slots[slot + 1] = bits;
  }
}
