import type { Explanation } from "../live/proof-types.js";
import { Prover, type RuleGuide, type Subject } from "../live/prover.js";
import type { Table } from "../live/table.js";
import type { LiveProgram } from "./live.js";
import { type ColumnType, rowIn } from "./schema.js";

/** Gives each output `explain`. */
export function explaining(program: LiveProgram): void {
  const subject = subjectOf(program);
  for (const output of program.outputs) {
    const explain = (...args: readonly unknown[]): Explanation => {
      const { schema } = output;
      const row = schema.columns.map((_, column) => schema.valueIn(rowIn(args), column));
      // Rules may compare or compute with values that no row holds, so these need real ids.
      const stored = row.map((value, column) => schema.codecs[column]!.encode(value));
      if (program.isBusy) throw new Error("explain() was called from inside a run");
      program.undo?.();
      try {
        return new Prover(subject).explain(output.table, schema.decodeRow(stored, 0), stored);
      } finally {
        program.store.notes.clear();
      }
    };
    Object.assign(output, { explain });
  }
}

function subjectOf({ network, schemas, codecs }: LiveProgram): Subject<ColumnType> {
  const entries = new Map(network.tables.map((entry) => [entry.table, entry]));
  const strata = new Map(
    network.strata.flatMap(({ tables }) => tables.map((table) => [table, tables] as const)),
  );
  const guides = new Map<Table, RuleGuide<ColumnType>[]>(
    network.tables.map(({ table }) => [table, []]),
  );
  for (const guide of network.guides ?? []) guides.get(guide.head)!.push(guide);
  return {
    tables: [...entries.keys()],
    rulesOf: (table) => guides.get(table)!,
    stratumOf: (table) => strata.get(table)!,
    isPartial: (table) => entries.get(table)!.roles?.includes("partial") ?? false,
    placeOf(table, row) {
      const place = entries.get(table)!.places?.[row];
      return place && { file: place[0], line: place[1] };
    },
    decode: (type, stored) => codecs[type]!.decode(stored),
    decodeRow: (table, data, offset) => schemas.get(table)!.decodeRow(data, offset),
  };
}
