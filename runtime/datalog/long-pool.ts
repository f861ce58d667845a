import { KeyTable } from "./key-table.js";
import type { Memory } from "./memory.js";

/** Numbers 64-bit integers 0, 1, 2..., so that they fit in rows and join like any other value. */
export class LongPool {
  private table: KeyTable;
  /** The two halves of the one value in `whole`. */
  private readonly halves: Int32Array;

  constructor(
    private readonly memory: Memory,
    /** An array of one item. Its class decides whether values are signed, and wraps them. */
    private readonly whole: BigInt64Array | BigUint64Array,
  ) {
    this.table = new KeyTable(memory, 2);
    this.halves = new Int32Array(whole.buffer);
  }

  get count(): number {
    return this.table.count;
  }

  intern(value: bigint): number {
    this.whole[0] = value;
    return this.table.add2(this.halves[1]!, this.halves[0]!);
  }

  /** The id of `value`, or -1 if it has none. */
  find(value: bigint): number {
    this.whole[0] = value;
    return this.table.find2(this.halves[1]!, this.halves[0]!);
  }

  value(id: number): bigint {
    this.halves[1] = this.table.data[id * 2]!;
    this.halves[0] = this.table.data[id * 2 + 1]!;
    return this.whole[0]!;
  }

  clear(): void {
    this.table = new KeyTable(this.memory, 2);
  }
}
