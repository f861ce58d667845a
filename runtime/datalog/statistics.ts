import type { Columns } from "./columns.js";
import { KeyTable } from "./key-table.js";
import type { Rows } from "./rows.js";

/**
 * How many rows share `columns` with a typical row, itself included, judged from the collisions in
 * a sample. Large groups weigh more than small ones, as they do in a join.
 */
export function typicalGroupSize({ data, arity, count, memory }: Rows, columns: Columns): number {
  const keys = new KeyTable(memory, columns.length);
  const sizes: number[] = [];
  // A sample of this size sees a few collisions even when groups have only two rows.
  const meanGap = Math.max(count / (64 + 4 * Math.sqrt(count)) - 1, 0);
  let sampled = 0;
  let collisions = 0;
  // Gaps vary, so that neighbours can be sampled together, but the same way on every run.
  let random = 1;
  for (let row = 0; row < count; sampled++) {
    const key = keys.addFrom(data, row * arity, columns);
    collisions += sizes[key] ??= 0;
    sizes[key]!++;
    random = (random * 48271) % 0x7fffffff;
    row += 1 + Math.round(-Math.log(random / 0x7fffffff) * meanGap);
  }
  return collisions === 0 ? 1 : 1 + (2 * collisions * (count - 1)) / (sampled * (sampled - 1));
}
