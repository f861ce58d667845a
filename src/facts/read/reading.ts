import { InputError } from "../../diagnostics/failure.js";
import type { ReadOptions } from "../options.js";
import type { Table } from "../table.js";
import type { TextWindow } from "./window.js";

/** One file on its way into one relation. */
export interface Reading extends Table {
  readonly text: TextWindow;
  readonly options: ReadOptions;
  /** The columns that no rule reads. Their cells are checked, but need not be kept. */
  readonly unread: readonly number[];
  /** Tells the user of a guess that was made at this line. */
  warn(line: number, cause: string): void;
}

export interface Place {
  readonly file: string;
  readonly line: number;
}

export function refusal({ file, line }: Place, cause: string): InputError {
  return new InputError(`${file}:${line}: ${cause}`);
}
