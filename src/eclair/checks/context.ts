import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Program } from "../program.js";
import type { Type } from "../types.js";

export type Report = (diagnostic: Diagnostic) => void;

export interface CheckContext extends Program {
  readonly report: Report;
  /** The base types and the named ones, by name. */
  readonly types: ReadonlyMap<string, Type>;
  /** Whether a declaration that could not be read may have been meant to define a name. */
  readonly isExcused: (name: string) => boolean;
}
