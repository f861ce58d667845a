import type { Columns } from "./columns.js";
import type { KeyTable } from "./key-table.js";
import type { Memory } from "./memory.js";

const LARGEST_CHUNK = 1 << 22;

/**
 * Finished slices, each as its row count, its key and its other values. They go into chunks, so
 * nothing is copied as the log grows, and a key is stored once for all its rows.
 */
export class SliceLog {
  readonly chunks: Int32Array[] = [];
  private chunk: Int32Array = new Int32Array(0);
  private used = 0;

  constructor(
    readonly memory: Memory,
    readonly keyColumns: Columns,
    readonly otherColumns: Columns,
  ) {}

  append(key: Int32Array, { data, count, width }: KeyTable): void {
    const size = 1 + key.length + count * width;
    if (this.used + size > this.chunk.length) {
      this.chunk = this.memory.allocate(
        Math.max(size, Math.min(this.chunk.length * 8, LARGEST_CHUNK)),
      );
      this.chunks.push(this.chunk);
      this.used = 0;
    }
    const { chunk } = this;
    let to = this.used;
    chunk[to++] = count;
    for (let i = 0; i < key.length; i++) chunk[to++] = key[i]!;
    for (let i = 0; i < count * width; i++) chunk[to++] = data[i]!;
    this.used = to;
  }

  unpackInto(data: Int32Array): void {
    const { keyColumns, otherColumns } = this;
    const width = otherColumns.length;
    const arity = keyColumns.length + width;
    let row = 0;
    for (const chunk of this.chunks) {
      // The unused end of a chunk reads as a count of zero.
      for (let from = 0; from < chunk.length && chunk[from] !== 0;) {
        const count = chunk[from++]!;
        const end = row + count * arity;
        // Going a column at a time keeps the inner loops long and simple.
        for (let i = 0; i < keyColumns.length; i++, from++)
          for (let at = row + keyColumns[i]!; at < end; at += arity) data[at] = chunk[from]!;
        for (let i = 0; i < width; i++)
          for (
            let at = row + otherColumns[i]!, next = from + i;
            at < end;
            at += arity, next += width
          )
            data[at] = chunk[next]!;
        from += count * width;
        row = end;
      }
    }
  }
}
