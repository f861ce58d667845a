import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Program } from "../program.js";

export type Report = (diagnostic: Diagnostic) => void;

export interface CheckContext extends Program {
  readonly report: Report;
  /** Names that a declaration with a syntax error may have been meant to define. */
  readonly excused: ReadonlySet<string>;
}
