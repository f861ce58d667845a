import { lowestValue, type PackedSets } from "./packed-sets.js";

/** Lists one set at a time. The list is a copy, so the set may grow while a loop goes over it. */
export class SetReader {
  values: Int32Array = new Int32Array(16);

  constructor(readonly sets: PackedSets) {}

  /** Puts a set's members in `values`, and returns how many there are. */
  read(set: number): number {
    const { sets } = this;
    const { arena } = sets;
    let count = 0;
    for (let slot = sets.start(set), end = sets.end(set); slot < end; slot += 2) {
      for (let bits = arena[slot + 1]!; bits !== 0; bits &= bits - 1) {
        if (count === this.values.length) this.values = sets.memory.grow(this.values, count + 1);
        this.values[count++] = lowestValue(arena[slot]!, bits);
      }
    }
    return count;
  }
}
