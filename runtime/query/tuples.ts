import { KeyTable } from "../datalog/key-table.js";
import type { Memory } from "../datalog/memory.js";

/** The columns after the third. Few tuples have any, so the others are passed without an array. */
export type More = readonly number[] | undefined;

/** A `KeyTable` with one pair of methods for all widths. */
export class Tuples extends KeyTable {
  put(a: number, b: number, c: number, more: More): number {
    const { width } = this;
    if (width === 2) return this.add2(a, b);
    if (width === 1) return this.add1(a);
    return width === 3 ? this.add3(a, b, c) : this.staging(a, b, c, more).add();
  }

  /** Gives -1 for an absent tuple. */
  get(a: number, b: number, c: number, more: More): number {
    const { width } = this;
    if (width === 2) return this.find2(a, b);
    if (width === 1) return this.find1(a);
    return width === 3 ? this.find3(a, b, c) : this.staging(a, b, c, more).find();
  }

  /** Stores a tuple of two or more columns without hashing it, so it cannot be found again. */
  push(memory: Memory, a: number, b: number, c: number, more: More): void {
    const { width } = this;
    const at = this.count * width;
    if (at + width > this.data.length) this.data = memory.grow(this.data, at + width);
    const { data } = this;
    data[at] = a;
    data[at + 1] = b;
    if (width > 2) data[at + 2] = c;
    if (more) data.set(more, at + 3);
    this.count++;
  }

  value(id: number, column: number): number {
    return this.data[id * this.width + column]!;
  }

  private staging(a: number, b: number, c: number, more: More): this {
    more?.forEach((value, position) => this.at(position + 3, value));
    return more ? this.at(0, a).at(1, b).at(2, c) : this;
  }
}
