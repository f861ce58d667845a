import type { Memory } from "./memory.js";

/** A binary heap of 32-bit items, least cost first. */
export class Heap {
  size = 0;
  private items: Int32Array = new Int32Array(16);
  private costStorage: Int32Array = new Int32Array(32);
  private costs: Float64Array = new Float64Array(this.costStorage.buffer);

  constructor(private readonly memory: Memory) {}

  get leastCost(): number {
    return this.costs[0]!;
  }

  push(item: number, cost: number): void {
    if (this.size === this.items.length) this.grow();
    const { items, costs } = this;
    let at = this.size++;
    for (
      let parent = (at - 1) >> 1;
      at > 0 && costs[parent]! > cost;
      at = parent, parent = (at - 1) >> 1
    ) {
      items[at] = items[parent]!;
      costs[at] = costs[parent]!;
    }
    items[at] = item;
    costs[at] = cost;
  }

  pop(): number {
    const { items, costs } = this;
    const least = items[0]!;
    const size = --this.size;
    const cost = costs[size]!;
    let at = 0;
    for (let child = 1; child < size; at = child, child = at * 2 + 1) {
      if (child + 1 < size && costs[child + 1]! < costs[child]!) child++;
      if (costs[child]! >= cost) break;
      items[at] = items[child]!;
      costs[at] = costs[child]!;
    }
    items[at] = items[size]!;
    costs[at] = cost;
    return least;
  }

  /** Empties the heap, and gives its items in no order. They last until the next `push`. */
  takeAll(): Int32Array {
    const all = this.items.subarray(0, this.size);
    this.size = 0;
    return all;
  }

  private grow(): void {
    this.items = this.memory.grow(this.items, this.size + 1);
    const storage = this.memory.allocate(this.items.length * 2);
    storage.set(this.costStorage);
    this.costStorage = storage;
    this.costs = new Float64Array(storage.buffer, storage.byteOffset, storage.length >> 1);
  }
}
