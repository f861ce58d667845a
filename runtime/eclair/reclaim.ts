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
const MOST_HELD = 0.875;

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
    if (threshold !== undefined && renumber(holders, codec)) {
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

/** Says whether it did. It costs every index, which is too much while most values are still held. */
function renumber(holders: readonly Holder[], codec: Codec): boolean {
  const pool = codec.pool!;
  const replaceIds = (replace: (id: number) => number): void => {
    for (const { schema, rows } of holders) {
      const { data, length, arity } = rows;
      schema.codecs.forEach((own, column) => {
        for (let at = column; own.pool === pool && at < length; at += arity)
          if (data[at] !== NULL) data[at] = replace(data[at]!);
      });
    }
  };
  const newIds = new Int32Array(pool.count).fill(-1);
  const kept: number[] = [];
  replaceIds((id) => {
    if (newIds[id]! < 0) newIds[id] = kept.push(id) - 1;
    return id;
  });
  if (kept.length > pool.count * MOST_HELD) return false;
  replaceIds((id) => newIds[id]!);
  const values = kept.map((id) => codec.decode(id));
  pool.clear();
  for (const value of values) codec.encode(value);
  return true;
}
