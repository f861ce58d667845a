import type { RunOptions } from "../datalog/meter.js";
import { IndexedFacts } from "../eclair/indexed-facts.js";
import { assemble, type Definition, type Feature } from "../eclair/instance.js";
import type { Query, WatchOptions } from "./api.js";
import { Engine, type QueryLoops } from "./engine.js";
import { type Answer, Question, type Signature } from "./question.js";
import { Watching } from "./watching.js";

/** What a generated module knows about its queries. */
export interface QueryDefinition {
  readonly signatures: readonly Signature[];
  readonly connect: (engine: Engine) => QueryLoops;
}

/** A program with queries, as the runtime and the command line see it. */
export interface Queries {
  readonly query: Readonly<
    Record<string, Query<unknown, Answer> & { readonly signature: Signature }>
  >;
}

/** As `instantiate`, with facts that keep their indexes through changes, which `withQueries` needs. */
export function instantiateIndexed<Program>(
  definition: Definition,
  ...features: readonly Feature[]
): Program {
  return assemble(definition, IndexedFacts, features) as Program;
}

/** Gives a program `query`. It goes after the features that give it types. */
export function withQueries({ signatures, connect }: QueryDefinition): Feature {
  return (setup) => {
    const engine = new Engine(setup, connect);
    const watching = new Watching(setup, engine);
    const functions = signatures.map((signature) => {
      const question = new Question(signature, engine);
      const ask = (args: unknown, options?: unknown): Answer =>
        // `questions.map(query)` passes a position as the second argument.
        question.ask(args, typeof options === "object" ? (options as RunOptions) : undefined);
      const watch = (args: unknown, options?: WatchOptions): unknown =>
        watching.watch(question, args, options);
      Object.defineProperty(ask, "signature", { value: signature });
      return [signature.name, Object.assign(ask, { watch })];
    });
    Object.assign(setup.program, { query: Object.fromEntries(functions) as Queries["query"] });
  };
}
