import { NULL } from "../datalog/codec.js";
import type { Table } from "../live/table.js";
import type { Setup } from "./instance.js";
import type { Codec, Schema } from "./schema.js";

/** Rows whose values outlive a run. */
export interface Holder {
  readonly schema: Schema;
  readonly rows: { readonly data: Int32Array; readonly length: number; readonly arity: number };
}

export interface TableHolder extends Holder {
  readonly rows: Table;
}

const LEAST_WORTH_RECLAIMING = 1 << 14;

/**
 * Forgets the pooled values that no row holds any more, by numbering the others afresh. That takes
 * a pass over all rows, so it waits until the pool has grown in proportion to them.
 */
export function reclaimAfterRuns(setup: Setup, codec: Codec): void {
  const { store, program } = setup;
  const pool = codec.pool!;
  let threshold: number | undefined;
  setup.reclaimers.push(() => {
    if (pool.count <= (threshold ?? -1) || setup.unfinishedAdds > 0) return;
    const inputs = Object.values(program.input);
    const tables = setup.tables?.();
    if (!tables) for (const { facts } of inputs) facts.complete();
    const holders: readonly Holder[] = tables ?? [...inputs, ...Object.values(program.output)];
    if (threshold !== undefined) {
      renumber(holders, codec);
      store.derived.clear();
      for (const { facts } of inputs) facts.dropIndexes();
      if (tables) for (const { rows } of tables) rows.reindex();
      else for (const { rows } of Object.values(program.output)) rows.dropIndexes();
      setup.onRenumber?.();
    }
    const values = holders.reduce((sum, { rows }) => sum + rows.length, 0);
    threshold = pool.count * 1.25 + values / 8 + LEAST_WORTH_RECLAIMING;
  });
}

function renumber(holders: readonly Holder[], codec: Codec): void {
  const newIds = new Int32Array(codec.pool!.count).fill(-1);
  const kept: number[] = [];
  for (const { schema, rows } of holders) {
    schema.codecs.forEach((own, column) => {
      if (own.pool !== codec.pool) return;
      const { data, length, arity } = rows;
      for (let at = column; at < length; at += arity) {
        if (data[at] === NULL) continue;
        if (newIds[data[at]!]! < 0) newIds[data[at]!] = kept.push(data[at]!) - 1;
        data[at] = newIds[data[at]!]!;
      }
    });
  }
  const values = kept.map((id) => codec.decode(id));
  codec.pool!.clear();
  for (const value of values) codec.encode(value);
}
