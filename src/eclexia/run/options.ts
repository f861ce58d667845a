import type { Evaluation } from "../../language.js";

export interface RunOptions extends Evaluation {
  /** Whether to report the resources that were used. */
  readonly profile: boolean;
}
