import { Rows } from "../datalog/rows.js";
import { Store } from "../datalog/store.js";
import { ValueError } from "../errors.js";
import { Input } from "./input.js";
import { Output } from "./output.js";
import { type Column, Schema } from "./schema.js";

type Relations = readonly { readonly name: string; readonly columns: readonly Column[] }[];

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
  run(): void;
}

export function instantiate<Program>(
  definition: Definition,
  bind?: (store: Store) => void,
): Program {
  const store = new Store();
  bind?.(store);
  const input = viewsOf(definition.inputs, store, Input);
  const output = viewsOf(definition.outputs, store, Output);
  for (const [name, { rows }] of Object.entries(input)) store.inputs.set(name, rows);

  let running = false;
  function run(): void {
    if (running) throw new Error("run() was called from inside a run");
    running = true;
    try {
      for (const relation of Object.values(input)) relation.settle();
      const derived = definition.evaluate(store);
      for (const [name, relation] of Object.entries(output)) relation.rows = derived[name]!;
    } finally {
      running = false;
      store.joins.clear();
    }
  }

  const instance: Instance = { input, output, store, run };
  return instance as Program;
}

/** Adds `facts` to a new program, runs it, and returns its outputs. */
export function runOnce<Outputs>(program: { readonly output: Outputs }, facts: object): Outputs {
  const { input, run } = program as unknown as Instance;
  for (const [name, rows] of Object.entries(facts)) {
    if (!Object.hasOwn(input, name)) throw new ValueError(`${name} is not an input relation`);
    if (rows !== undefined) input[name]!.addAll(rows as Iterable<unknown>);
  }
  run();
  return program.output;
}

function viewsOf<View>(
  relations: Relations,
  store: Store,
  View: new (schema: Schema, rows: Rows) => View,
): Record<string, View> {
  return Object.fromEntries(
    relations.map(({ name, columns }) => [
      name,
      new View(new Schema(name, columns, store.symbols), new Rows(store, name, columns.length)),
    ]),
  );
}
