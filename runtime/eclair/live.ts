// A program whose relations last from run to run, as `--incremental` and `--explain` need.
import type { Columns } from "../datalog/columns.js";
import { Rows } from "../datalog/rows.js";
import type { Store } from "../datalog/store.js";
import type { RuleGuide } from "../live/prover.js";
import { LiveStratum, type StratumRules } from "../live/stratum.js";
import { OLD, type Table } from "../live/table.js";
import { Input } from "./input.js";
import {
  type Feature,
  type Instance,
  metered,
  type Relations,
  type Setup,
  setUp,
} from "./instance.js";
import { OutputView } from "./output.js";
import { type ColumnType, Schema, type Value } from "./schema.js";

export interface TableEntry {
  readonly table: Table;
  readonly types: readonly ColumnType[];
  readonly roles?: readonly ("input" | "output" | "partial")[];
  readonly facts?: (store: Store) => Rows;
  /** The file and line of each fact, in a module that was compiled for explaining. */
  readonly places?: readonly (readonly [file: string, line: number])[];
}

/** The tables and rules of one instance. */
export interface Network {
  readonly tables: readonly TableEntry[];
  readonly strata: readonly StratumRules[];
  readonly guides?: readonly RuleGuide<ColumnType>[];
}

export interface LiveDefinition {
  readonly inputs: Relations;
  readonly outputs: Relations;
  readonly connect: (store: Store) => Network;
  readonly extensions: readonly Extension[];
}

export interface LiveProgram extends Setup {
  readonly network: Network;
  readonly schemas: ReadonlyMap<Table, Schema>;
  readonly outputs: readonly LiveOutput[];
  /** Tries to bring a stratum up to date without deriving it afresh. */
  update?: (stratum: LiveStratum) => boolean;
  /** Sees a run's changes before they are committed, and returns what to do once the run is over. */
  observeChanges?: () => () => void;
  /** Takes back the work of a failed run. Outputs do not show that work, so it can wait. */
  undo?: () => void;
}

export type Extension = (program: LiveProgram) => void;

export function instantiateLive<Program>(
  definition: LiveDefinition,
  ...features: readonly Feature[]
): Program {
  const setup = setUp(features);
  const { store, codecs } = setup;
  const network = definition.connect(store);
  const schemas = new Map(
    network.tables.map(({ table, types }) => [
      table,
      new Schema(
        table.name,
        types.map((type) => ({ type })),
        store,
        codecs,
      ),
    ]),
  );
  const viewsOf = <View>(
    role: "input" | "output",
    View: new (schema: Schema, table: Table) => View,
  ): Record<string, View> => {
    const tables = new Map(
      network.tables.flatMap(({ table, roles }) =>
        roles?.includes(role) ? [[table.name, table] as const] : [],
      ),
    );
    return Object.fromEntries(
      definition[`${role}s`].map(({ name, columns }) => [
        name,
        new View(new Schema(name, columns, store, codecs), tables.get(name)!),
      ]),
    );
  };
  const input = viewsOf("input", LiveInput);
  const output = viewsOf("output", LiveOutput);
  const program: LiveProgram = { ...setup, network, schemas, outputs: Object.values(output) };
  for (const extend of definition.extensions) extend(program);
  for (const { table, facts } of network.tables) if (facts) table.supply(facts(store));

  const strata = network.strata.map((rules) => new LiveStratum(store, rules));
  let afterwards: (() => void) | undefined;
  const evaluate = metered(store, () => {
    program.undo?.();
    for (const relation of Object.values(input)) relation.settle();
    derive(strata, program);
    afterwards = program.observeChanges?.();
    commit(program);
  });
  const run: Instance["run"] = (options) => {
    evaluate(options);
    afterwards?.();
  };
  return { input, output, store, run } as Program;
}

/** If it fails, it leaves `undo`, as tidying up at once would overrun a time budget. */
function derive(strata: readonly LiveStratum[], program: LiveProgram): void {
  const { store, update } = program;
  const begun: [LiveStratum, Pick<LiveStratum, "fullWork" | "clock">][] = [];
  program.undo = () => {
    for (const [stratum, before] of begun) {
      Object.assign(stratum, before);
      for (const table of stratum.rules.tables) table.rollBack();
    }
    program.undo = undefined;
  };
  for (const stratum of strata) {
    const { fullWork, clock, rules } = stratum;
    if (fullWork >= 0 && !rules.reads.some(({ isTouched }) => isTouched)) continue;
    begun.push([stratum, { fullWork, clock }]);

    if (fullWork < 0 || !update?.(stratum)) stratum.recompute();
    store.endStratum();
  }
  store.startRun();
  program.undo = undefined;
}

function commit({ schemas, afterRun }: LiveProgram): void {
  for (const table of schemas.keys()) if (table.isTouched) table.commit();
  for (const hook of afterRun) {
    hook(
      Array.from(schemas, ([rows, schema]) => ({ rows, schema })),
      (change) => {
        change();
        for (const table of schemas.keys()) table.reindex();
      },
    );
  }
}

/** Its `rows` are only the additions that have not reached the table yet. */
class LiveInput extends Input {
  constructor(
    schema: Schema,
    private readonly table: Table,
  ) {
    super(schema, new Rows(table.memory.store, table.name, table.arity));
  }

  override delete(...values: readonly unknown[]): void {
    const stored = this.schema.find(values);
    this.settle();
    const row = this.table.find(stored);
    if (row >= 0) this.table.withdraw(row);
  }

  override clear(): void {
    this.rows.free();
    this.table.withdrawAll();
  }

  override settle(): void {
    if (this.rows.length === 0) return;
    this.table.supply(this.rows);
    this.rows.free();
  }
}

export class LiveOutput extends OutputView {
  constructor(
    schema: Schema,
    readonly table: Table,
  ) {
    super(schema);
  }

  get size(): number {
    return this.table.size;
  }

  /** A copy of the rows, end to end. */
  get rows(): Rows {
    return this.table.copy(OLD);
  }

  *[Symbol.iterator](): Iterator<Value[]> {
    const { data, arity, length } = this.rows;
    for (let at = 0; at < length; at += arity) yield this.schema.decodeRow(data, at);
  }

  protected matching(columns: Columns, key: readonly number[]): Value[][] {
    const { table, schema } = this;
    const index = table.indexBy(columns);
    const found: Value[][] = [];
    for (let row = index.find(key); row >= 0; row = index.after(row)) {
      if (table.flags[row]! & OLD) found.push(schema.decodeRow(table.data, row * table.arity));
    }
    return found;
  }
}
