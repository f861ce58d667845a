import { OutOfMemoryError } from "../errors.js";

/** Offsets into an array are themselves stored as 32-bit integers. */
const MAX_LENGTH = 0x7fffffff;

/** Pages that are never written cost nothing, so arrays quadruple until address space matters. */
const QUADRUPLE_BELOW = 1 << 25;

/** Hands out the arrays of one relation, so that running out of memory can name it. */
export class Memory {
  constructor(
    readonly owner: string,
    private readonly host: { mayAllocate?: (bytes: number) => boolean },
  ) {}

  allocate(length: number): Int32Array {
    const array = this.attempt(length);
    if (array) return array;
    throw new OutOfMemoryError(this.owner);
  }

  /** A copy of `array` with room for at least `needed` items. */
  grow(array: Int32Array, needed: number): Int32Array {
    const { length } = array;
    const grown =
      this.attempt(Math.max(needed, length * (length < QUADRUPLE_BELOW ? 4 : 2))) ??
      this.allocate(Math.max(needed, Math.ceil(length * 1.5)));
    grown.set(array);
    return grown;
  }

  private attempt(length: number): Int32Array | undefined {
    if (length > MAX_LENGTH || this.host.mayAllocate?.(length * 4) === false) return undefined;
    try {
      return new Int32Array(length);
    } catch {
      // The engine's own RangeError would not say which relation grew.
      return undefined;
    }
  }
}
