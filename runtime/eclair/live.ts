// A program whose relations last from run to run, as `--incremental` and `--explain` need.
import type { Rows } from "../datalog/rows.js";
import type { Store } from "../datalog/store.js";
import type { RuleGuide } from "../live/prover.js";
import { LiveStratum, type StratumRules } from "../live/stratum.js";
import type { Table } from "../live/table.js";
import { Input } from "./input.js";
import {
  type Feature,
  type Instance,
  metered,
  type Relations,
  type Setup,
  setUp,
  viewsOf,
} from "./instance.js";
import { LiveFacts, LiveOutput } from "./live-relations.js";
import { type ColumnType, Schema } from "./schema.js";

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
  const { store } = setup;
  const network = definition.connect(store);
  const schemas = new Map(
    network.tables.map(({ table, types }) => [
      table,
      new Schema({ name: table.name, columns: types.map((type) => ({ type })) }, store),
    ]),
  );
  const tablesOf = (role: "input" | "output"): Map<string, Table> =>
    new Map(
      network.tables.flatMap(({ table, roles }) =>
        roles?.includes(role) ? [[table.name, table] as const] : [],
      ),
    );
  const [inputTables, outputTables] = [tablesOf("input"), tablesOf("output")];
  const facts = new Map([...inputTables].map(([name, table]) => [name, new LiveFacts(table)]));
  const handOverFacts = (): void => facts.forEach((each) => each.handOver());
  const input = viewsOf(
    definition.inputs,
    store,
    (schema) => new Input(schema, facts.get(schema.name)!, setup),
  );
  const output = viewsOf(
    definition.outputs,
    store,
    (schema) => new LiveOutput(schema, outputTables.get(schema.name)!),
  );
  const program: LiveProgram = Object.assign(setup, {
    network,
    schemas,
    outputs: Object.values(output),
  });
  for (const extend of definition.extensions) extend(program);
  for (const entry of network.tables) if (entry.facts) entry.table.supply(entry.facts(store));
  setup.tables = () => {
    handOverFacts();
    return Array.from(schemas, ([rows, schema]) => ({ rows, schema }));
  };

  const strata = network.strata.map((rules) => new LiveStratum(store, rules));
  let afterwards: (() => void) | undefined;
  const evaluate = metered(setup, () => {
    program.undo?.();
    handOverFacts();
    derive(strata, program);
    afterwards = program.observeChanges?.();
    for (const table of schemas.keys()) if (table.isTouched) table.commit();
  });
  const run: Instance["run"] = (options) => {
    evaluate(options);
    afterwards?.();
  };
  return Object.assign(setup.program, { input, output, run }) as Program;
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
