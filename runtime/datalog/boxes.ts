import { KeyTable } from "./key-table.js";
import type { Memory } from "./memory.js";

/** Numbers the values of `u32?` and `i32?` 0, 1, 2..., which leaves a bit pattern free for `null`. */
export class Boxes {
  private table: KeyTable;

  constructor(private readonly memory: Memory) {
    this.table = new KeyTable(memory, 1);
  }

  get count(): number {
    return this.table.count;
  }

  /** Takes the integer in its stored form. */
  intern(stored: number): number {
    return this.table.add1(stored);
  }

  /** The id of `stored`, or -1 if it has none. */
  find(stored: number): number {
    return this.table.find1(stored);
  }

  value(id: number): number {
    return this.table.data[id] ?? 0;
  }

  clear(): void {
    this.table = new KeyTable(this.memory, 1);
  }
}
