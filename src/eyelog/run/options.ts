import type { Evaluation } from "../../language.js";

export interface RunOptions extends Evaluation {
  /** The goal to answer. */
  readonly query?: string;
  /** Bounds on the search for its answers. */
  readonly searchLimits?: {
    readonly steps?: number;
    readonly depth?: number;
    readonly size?: number;
  };
  readonly count: boolean;
  readonly profile?: boolean;
}
