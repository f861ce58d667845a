/** The planner's optional steps. None changes a result; `docs/architecture.md` explains each. */
export const OPTIMIZATIONS = [
  "join-order",
  "existence-cut",
  "projection",
  "intersection",
  "range",
  "scratch-set",
  "linear-closure",
  "per-key",
  "worklist",
  "word-union",
  "gathering",
  "renumbering",
  "early-free",
] as const;

export type Optimization = (typeof OPTIMIZATIONS)[number];

export type Optimizations = ReadonlySet<Optimization>;

export function allExcept(disabled: readonly Optimization[] = []): Optimizations {
  return new Set(OPTIMIZATIONS.filter((name) => !disabled.includes(name)));
}
