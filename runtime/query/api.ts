// Queries as an application sees them.
import type { RunOptions } from "../datalog/meter.js";
import type { GivenObject } from "../eclair/api.js";
import type { Explanation } from "../live/proof-types.js";

export interface WatchOptions extends RunOptions {
  /** Is given what the query throws after a change. Without it, that is an unhandled rejection. */
  readonly onError?: (error: unknown) => void;
}

/** An answer that follows the facts. React's `useSyncExternalStore` and Svelte take it as it is. */
export interface Watch<Answer> {
  /** The current answer. Rows stay the same array until they change, so do not modify it. */
  readonly getSnapshot: () => Answer;
  /**
   * Calls `listener` at once, and then after each batch of changes that alters the answer, until the
   * returned function is called.
   */
  readonly subscribe: (listener: (answer: Answer) => void) => () => void;
}

/** It sees the facts as they are now, and needs no run. */
export interface Query<Args, Answer> {
  (args: Args | GivenObject<Args>, options?: RunOptions): Answer;
  readonly watch: (args: Args | GivenObject<Args>, options?: WatchOptions) => Watch<Answer>;
}

/** A query without parameters. */
export interface PlainQuery<Answer> {
  (args?: Record<string, never>, options?: RunOptions): Answer;
  readonly watch: (args?: Record<string, never>, options?: WatchOptions) => Watch<Answer>;
}

/** A query of a module that was compiled with `--explain`. */
export interface ExplainableQuery<Fields, Value = number | string> {
  /** Why the query does or does not give an answer. It takes the parameters and any result columns. */
  readonly explain: (
    fields: Fields | GivenObject<Fields>,
    options?: RunOptions,
  ) => Explanation<Value>;
}
