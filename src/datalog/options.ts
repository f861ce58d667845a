import type { Optimization } from "./optimizations.js";

/** The options that change generated code. Every command, function and plugin takes them. */
export interface CodeOptions {
  /** Whether an Eclair run does work in proportion to what has changed, and outputs have `subscribe`. */
  readonly incremental?: boolean;
  /** Whether Eclair outputs have `explain`. */
  readonly explain?: boolean;
  /** Optimizations to leave out, to measure them or to narrow down a fault. */
  readonly disable?: readonly Optimization[];
}
