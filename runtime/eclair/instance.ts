import type { RunOptions } from "../datalog/meter.js";
import { Rows } from "../datalog/rows.js";
import { Store } from "../datalog/store.js";
import { ValueError } from "../errors.js";
import { Input } from "./input.js";
import { Output } from "./output.js";
import type { Holder } from "./reclaim.js";
import { type Codecs, type Column, integerCodec, Schema } from "./schema.js";

export type Relations = readonly { readonly name: string; readonly columns: readonly Column[] }[];

/** What a generated module knows about its program. */
export interface Definition {
  readonly inputs: Relations;
  readonly outputs: Relations;
  readonly evaluate: (store: Store) => Record<string, Rows>;
}

/** A program as the runtime and the command line see it. Applications see the module's types. */
export interface Instance {
  readonly input: Readonly<Record<string, Input>>;
  readonly output: Readonly<Record<string, Output>>;
  readonly store: Store;
  run(options?: RunOptions): void;
}

/** What a program's optional parts can add to. */
export interface Setup {
  readonly store: Store;
  readonly codecs: Codecs;
  /** Each is given the rows that outlive the run, and must change them only inside `rewrite`. */
  readonly afterRun: ((
    holders: readonly Holder[],
    rewrite: (change: () => void) => void,
  ) => void)[];
}

export type Feature = (setup: Setup) => void;

export function instantiate<Program>(
  definition: Definition,
  ...features: readonly Feature[]
): Program {
  const setup = setUp(features);
  const { store } = setup;
  const input = viewsOf(definition.inputs, setup, Input);
  const output = viewsOf(definition.outputs, setup, Output);
  const holders = [...Object.values(input), ...Object.values(output)];
  for (const [name, { rows }] of Object.entries(input)) store.inputs.set(name, rows);

  const run = metered(store, () => {
    for (const relation of Object.values(input)) relation.settle();
    const derived = definition.evaluate(store);
    store.startRun();
    for (const [name, relation] of Object.entries(output)) relation.rows = derived[name]!;
    for (const hook of setup.afterRun) {
      hook(holders, (change) => {
        change();
        store.derived.clear();
        for (const { rows } of holders) rows.dropIndexes();
      });
    }
  });
  const instance: Instance = { input, output, store, run };
  return instance as Program;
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
  const setup = { store, codecs: store.codecs, afterRun: [] };
  for (const feature of features) feature(setup);
  return setup;
}

/** Makes a `run` function of `work`, which is held to the caller's budget. */
export function metered(store: Store, work: () => void): Instance["run"] {
  let running = false;
  return (options) => {
    if (running) throw new Error("run() was called from inside a run");
    running = true;
    try {
      store.startRun(options);
      work();
    } finally {
      running = false;
      store.startRun();
      store.notes.clear();
    }
  };
}

function viewsOf<View>(
  relations: Relations,
  { store, codecs }: Setup,
  View: new (schema: Schema, rows: Rows) => View,
): Record<string, View> {
  return Object.fromEntries(
    relations.map(({ name, columns }) => [
      name,
      new View(new Schema(name, columns, store, codecs), new Rows(store, name, columns.length)),
    ]),
  );
}
