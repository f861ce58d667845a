import type { FactSources, ResultOptions } from "../../facts/options.js";
import type * as language from "../../language.js";

/** What `run` and `explain` both give to an Eclair program. */
export interface Evaluation extends language.Evaluation, FactSources {
  /** The exports of the `--externs` module. */
  readonly externs?: object;
}

export interface RunOptions extends Evaluation, ResultOptions {
  readonly profile: boolean;
  /** A call such as `best_paid("build", 3)`, whose answers take the place of the outputs. */
  readonly query?: string;
}

export type ExplanationFormat = "tree" | "json" | "mermaid";

export interface ExplainOptions extends Evaluation {
  /** The row to explain, as `run` would print it. */
  readonly fact: string;
  readonly format: ExplanationFormat;
}
