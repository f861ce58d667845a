import type { RunOptions } from "../datalog/meter.js";
import { Rows } from "../datalog/rows.js";
import { Store } from "../datalog/store.js";
import { ValueError } from "../errors.js";
import type { FactSet } from "./fact-set.js";
import { Input } from "./input.js";
import { ListedFacts } from "./listed-facts.js";
import { Output } from "./output.js";
import type { TableHolder } from "./reclaim.js";
import { type Codecs, integerCodec, Schema, type Shape } from "./schema.js";

export type Relations = readonly Shape[];

/** What a generated module knows about its program. */
export interface Definition {
  readonly inputs: Relations;
  readonly outputs: Relations;
  readonly evaluate: (store: Store) => Record<string, Rows>;
}

/** A program as the runtime and the command line see it. Applications see the module's types. */
export interface Instance {
  input: Readonly<Record<string, Input>>;
  output: Readonly<Record<string, Output>>;
  stale: boolean;
  readonly store: Store;
  run(options?: RunOptions): void;
}

/** What the parts of one instance share, and what its optional parts can add to. */
export interface Setup {
  readonly store: Store;
  readonly codecs: Codecs;
  /** It is filled in after the optional parts have been set up. */
  readonly program: Instance;
  /** Each forgets the values of one pool that no row holds any more, if that is due. */
  readonly reclaimers: (() => void)[];
  /** Where relations are tables, these have the rows that outlive a run. */
  tables?: () => readonly TableHolder[];
  /** Is told when values have been given new ids. */
  onRenumber?: () => void;
  onChange?: () => void;
  /** Whether a run or a query is under way. */
  isBusy: boolean;
  /** Their rows are not among `holders` yet, so no value may be forgotten meanwhile. */
  unfinishedAdds: number;
}

export type Feature = (setup: Setup) => void;

export function instantiate<Program>(
  definition: Definition,
  ...features: readonly Feature[]
): Program {
  return assemble(definition, ListedFacts, features) as Program;
}

export function assemble(
  definition: Definition,
  Facts: new (rows: Rows) => FactSet,
  features: readonly Feature[],
): Instance {
  const setup = setUp(features);
  const { store, program } = setup;
  const rowsFor = ({ name, columns }: Schema): Rows => new Rows(store, name, columns.length);
  const input = (program.input = viewsOf(
    definition.inputs,
    store,
    (schema) => new Input(schema, new Facts(rowsFor(schema)), setup),
  ));
  const output = (program.output = viewsOf(
    definition.outputs,
    store,
    (schema) => new Output(schema, rowsFor(schema)),
  ));
  program.run = metered(setup, () => {
    for (const { facts } of Object.values(input)) facts.complete();
    const derived = definition.evaluate(store);
    for (const [name, relation] of Object.entries(output)) relation.rows = derived[name]!;
  });
  return program;
}

/** Adds `facts` to a new program, runs it, and returns its outputs. */
export function runOnce<Outputs>(
  program: { readonly output: Outputs },
  facts: object,
  options?: RunOptions,
): Outputs {
  const { input, store, run } = program as unknown as Instance;
  for (const [name, rows] of Object.entries(facts)) {
    if (!Object.hasOwn(input, name)) throw new ValueError(`${name} is not an input relation`);
    if (rows !== undefined) input[name]!.addAll(rows as Iterable<unknown>);
  }
  store.runsOnce = true;
  run(options);
  return program.output;
}

export function setUp(features: readonly Feature[]): Setup {
  const u32 = integerCodec("a u32 (an integer from 0 to 4294967295)", (stored) => stored >>> 0);
  const store = new Store();
  store.codecs.u32 = u32;
  // The store is no business of `console.log` or `JSON.stringify`.
  const program = Object.defineProperty({ stale: false }, "store", { value: store }) as Instance;
  const setup: Setup = {
    store,
    codecs: store.codecs,
    program,
    reclaimers: [],
    isBusy: false,
    unfinishedAdds: 0,
  };
  for (const feature of features) feature(setup);
  return setup;
}

/** Makes a `run` function of `work`, which is held to the caller's budget. */
export function metered(setup: Setup, work: () => void): Instance["run"] {
  const { store } = setup;
  return (options) => {
    if (setup.isBusy) throw new Error("run() was called from inside a run");
    setup.isBusy = true;
    try {
      store.startRun(options);
      work();
      setup.program.stale = false;
    } finally {
      setup.isBusy = false;
      store.startRun();
      store.notes.clear();
    }
    for (const reclaim of setup.reclaimers) reclaim();
  };
}

export function viewsOf<View>(
  relations: Relations,
  store: Store,
  viewOf: (schema: Schema) => View,
): Record<string, View> {
  return Object.fromEntries(
    relations.map((shape) => [shape.name, viewOf(new Schema(shape, store))]),
  );
}
