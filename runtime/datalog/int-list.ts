import type { Memory } from "./memory.js";

const KEPT_WHEN_CLEARED = 1 << 12;

export class IntList {
  items: Int32Array = new Int32Array(16);
  length = 0;

  constructor(private readonly memory: Memory) {}

  /** Makes sure that the next `count` pushes cannot fail. */
  reserve(count: number): void {
    if (this.length + count > this.items.length)
      this.items = this.memory.grow(this.items, this.length + count);
  }

  push(item: number): void {
    this.reserve(1);
    this.items[this.length++] = item;
  }

  clear(): void {
    this.length = 0;
    if (this.items.length > KEPT_WHEN_CLEARED) this.items = new Int32Array(16);
  }
}
