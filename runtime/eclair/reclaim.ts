import type { Setup } from "./instance.js";
import type { Codec, Schema } from "./schema.js";

/** Rows whose values outlive a run. */
export interface Holder {
  readonly schema: Schema;
  readonly rows: { readonly data: Int32Array; readonly length: number; readonly arity: number };
}

const LEAST_WORTH_RECLAIMING = 1 << 14;

/**
 * Forgets the pooled values that no row holds any more, by numbering the others afresh. That takes
 * a pass over all rows, so it waits until the pool has grown in proportion to them.
 */
export function reclaimAfterRuns(setup: Setup, codec: Codec): void {
  const pool = codec.pool!;
  let threshold: number | undefined;
  setup.afterRun.push((holders, renumbered) => {
    const due = threshold !== undefined && pool.count > threshold;
    if (due) renumbered(() => renumber(holders, codec));
    if (threshold !== undefined && !due) return;
    const values = holders.reduce((sum, { rows }) => sum + rows.length, 0);
    threshold = pool.count * 2 + values / 8 + LEAST_WORTH_RECLAIMING;
  });
}

function renumber(holders: readonly Holder[], codec: Codec): void {
  const newIds = new Int32Array(codec.pool!.count).fill(-1);
  const kept: number[] = [];
  for (const { schema, rows } of holders) {
    schema.codecs.forEach((own, column) => {
      if (own !== codec) return;
      const { data, length, arity } = rows;
      for (let at = column; at < length; at += arity) {
        if (newIds[data[at]!]! < 0) newIds[data[at]!] = kept.push(data[at]!) - 1;
        data[at] = newIds[data[at]!]!;
      }
    });
  }
  const values = kept.map((id) => codec.decode(id));
  codec.pool!.clear();
  for (const value of values) codec.encode(value);
}
