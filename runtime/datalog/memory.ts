import { OutOfMemoryError } from "../errors.js";
import type { Store } from "./store.js";

/** Offsets into an array are themselves stored as 32-bit integers. */
const MAX_LENGTH = 0x7fffffff;

/** A large array is copied in parts, so that a time budget can stop it. */
const COPIED_AT_ONCE = 1 << 20;

/** A buffer of its own costs an array as much as thousands of writes, so small arrays share one. */
const SLAB_BYTES = 1 << 15;
let slab: ArrayBuffer;
let unusedBytes = -1;

function takeFromSlab(length: number): Int32Array {
  // Offsets are multiples of eight, so that an array can be viewed as doubles.
  const bytes = (length * 4 + 7) & -8;
  if (bytes > unusedBytes) slab = new ArrayBuffer((unusedBytes = SLAB_BYTES));
  return new Int32Array(slab, (unusedBytes -= bytes), length);
}

/**
 * Hands out the arrays of one relation, so that running out of memory can name it. An array may be
 * only a part of its `buffer`.
 */
export class Memory {
  constructor(
    readonly owner: string,
    readonly store: Store,
  ) {}

  allocate(length: number): Int32Array {
    const array = this.attempt(length);
    if (array) return array;
    throw new OutOfMemoryError(this.owner);
  }

  /** A copy of the `used` items of `array`, with room for at least `needed`. */
  grow(array: Int32Array, needed: number, used = array.length): Int32Array {
    const { length } = array;
    // Writing to a fresh page is slow and an unwritten one is free, so arrays grow in large steps.
    const factor = this.store.options.budget?.bytes || length >> 25 ? 2 : 4;
    const grown =
      this.attempt(Math.max(needed, length * factor)) ??
      this.allocate(Math.max(needed, Math.ceil(length * 1.5)));
    for (let from = 0; from < used; from += COPIED_AT_ONCE) {
      const part = array.subarray(from, Math.min(from + COPIED_AT_ONCE, used));
      this.store.watched?.tick(part.length >> 4);
      grown.set(part, from);
    }
    this.store.charge(length * -4);
    return grown;
  }

  private attempt(length: number): Int32Array | undefined {
    if (length > MAX_LENGTH || this.store.mayAllocate?.(length * 4) === false) return undefined;
    this.store.charge(length * 4);
    try {
      return length > SLAB_BYTES / 16 ? new Int32Array(length) : takeFromSlab(length);
    } catch {
      // The engine's own RangeError would not say which relation grew.
      return undefined;
    }
  }
}
