/** Bounds on one query, which turn a search that never ends into an error. */
export interface Limits {
  /** Calls and retries, with a share for the work of built-ins. */
  readonly steps: number;
  /** Calls that are running at once, and also alternatives that are open at once. */
  readonly depth: number;
  /** Answers that are kept for one tabled call and those that it depends on. */
  readonly answers: number;
  /** Parts of one term, or of all the large answers that are kept. A cyclic term has no end of them. */
  readonly size: number;
}

export const DEFAULT_LIMITS: Limits = {
  steps: 120_000_000,
  depth: 5_000_000,
  answers: 5_000_000,
  size: 20_000_000,
};

const MAX_SHOWN_GOALS = 12;

const COMPLAINTS: Readonly<Record<keyof Limits, (value: number) => string>> = {
  steps: (value) => `the search took more than ${value} steps`,
  depth: (value) => `calls are nested more than ${value} deep`,
  answers: (value) => `there are more than ${value} answers`,
  size: (value) => `a term is cyclic, or terms have more than ${value} parts`,
};

/** A query went past one of its limits. */
export class LimitError extends RangeError {
  override readonly name = "LimitError";
  /** The goals of the cycle, if a `not`, `once` or `findall` needs its own outcome. */
  declare readonly cycle?: readonly string[];

  /** `predicate` is the `name/arity` that was called last. */
  constructor(
    readonly limit: keyof Limits,
    readonly predicate: string,
    complaint: string,
  ) {
    super(`In \`${predicate}\`, ${complaint}`);
  }
}

/** A `not`, `once` or `findall` needs its own outcome, so calls would nest without end. */
export class CycleError extends LimitError {
  /** Each of the goals in `cycle` waits for the next, and the last for the first. */
  constructor(
    predicate: string,
    override readonly cycle: readonly string[],
  ) {
    const shown =
      cycle.length > MAX_SHOWN_GOALS ? [...cycle.slice(0, MAX_SHOWN_GOALS), "..."] : cycle;
    const steps = [...shown, cycle[0]].join(", which needs ");
    super("depth", predicate, `a goal depends on its own outcome: ${steps}`);
  }
}

export function limitError(limits: Limits, limit: keyof Limits, predicate: string): LimitError {
  return new LimitError(limit, predicate, COMPLAINTS[limit](limits[limit]));
}

export function withOverrides(base: Limits, overrides: Partial<Limits> = {}): Limits {
  const limits = { ...base };
  for (const [name, value] of Object.entries(overrides) as [keyof Limits, unknown][]) {
    if (!Object.hasOwn(base, name))
      throw new TypeError(
        `unknown limit "${name}"; the limits are ${Object.keys(base).join(", ")}`,
      );
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value >= 0))
      throw new TypeError(`the limit "${name}" must be a number that is not negative`);
    limits[name] = value;
  }
  return limits;
}
