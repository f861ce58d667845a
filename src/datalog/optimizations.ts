/** Those that narrow the work to what is asked for. */
export const DEMAND_OPTIMIZATIONS = ["demand", "reversal", "unfolding", "best-first"] as const;

/** The planner's optional steps. None changes a result; `docs/architecture.md` explains each. */
export const OPTIMIZATIONS = [
  "join-order",
  "existence-cut",
  "projection",
  "intersection",
  "range",
  "running-totals",
  "buckets",
  "look-ahead",
  "scratch-set",
  "row-list",
  "linear-closure",
  "union-find",
  "per-key",
  "worklist",
  "word-union",
  "gathering",
  "renumbering",
  "early-free",
  ...DEMAND_OPTIMIZATIONS,
] as const;

export type Optimization = (typeof OPTIMIZATIONS)[number];

export type Optimizations = ReadonlySet<Optimization>;

export function allExcept(disabled: readonly Optimization[] = []): Optimizations {
  return new Set(OPTIMIZATIONS.filter((name) => !disabled.includes(name)));
}
