import { KeyTable } from "./key-table.js";
import type { Memory } from "./memory.js";

const number = /* @__PURE__ */ new Float64Array(1);
const halves = /* @__PURE__ */ new Int32Array(/* @__PURE__ */ (() => number.buffer)());

/** Numbers doubles 0, 1, 2..., so that they fit in rows and join like any other value. */
export class Floats {
  private table: KeyTable;

  constructor(private readonly memory: Memory) {
    this.table = new KeyTable(memory, 2);
  }

  get count(): number {
    return this.table.count;
  }

  intern(value: number): number {
    // Adding zero turns -0 into 0.
    number[0] = value + 0;
    return this.table.add2(halves[1]!, halves[0]!);
  }

  /** The id of `value`, or -1 if it has none. */
  find(value: number): number {
    number[0] = value + 0;
    return this.table.find2(halves[1]!, halves[0]!);
  }

  value(id: number): number {
    halves[1] = this.table.data[id * 2]!;
    halves[0] = this.table.data[id * 2 + 1]!;
    return number[0]!;
  }

  clear(): void {
    this.table = new KeyTable(this.memory, 2);
  }
}
