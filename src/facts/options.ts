// What the command line says about reading facts and writing results.
import type { Evaluation } from "../language.js";

/** Settles what a fact file leaves in doubt. Whatever is absent is detected. */
export interface ReadOptions {
  readonly header?: boolean;
  readonly delimiter?: string;
  readonly encoding?: string;
  /** How many lines at the top of a CSV or TSV file are neither header nor data. */
  readonly skip?: number;
  /** For an input whose file holds several relations or lists, the name of the one to read. */
  readonly rowsFrom?: ReadonlyMap<string, string>;
}

export interface FactSources extends Pick<Evaluation, "log"> {
  /** The folder that holds a fact file for each input. */
  readonly facts?: string;
  /** Fact files by relation, which take the place of those in `facts`. */
  readonly inputs: ReadonlyMap<string, readonly string[]>;
  readonly reading?: ReadOptions;
  /** For each input, the columns that no rule reads. */
  readonly unread?: Readonly<Record<string, readonly number[]>>;
}

export type ResultFormat = "facts" | "table" | "json" | "jsonl" | "csv" | "tsv";

export interface ResultOptions extends Pick<Evaluation, "print"> {
  /** The outputs to write, if not all of them. */
  readonly relations?: readonly string[];
  readonly format?: ResultFormat;
  /** Set to false to write CSV cells as they are, even if a spreadsheet would run them. */
  readonly formulaGuard?: boolean;
  /** The folder to write results to, instead of printing them. */
  readonly outputDir?: string;
  readonly count: boolean;
  /** Whether `print` writes to a terminal. */
  readonly isTerminal?: boolean;
}
