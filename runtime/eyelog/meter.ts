import type { Predicate } from "./definition.js";
import { HeapWatch } from "./heap.js";
import { DEFAULT_LIMITS, LimitError, limitError, type Limits } from "./limits.js";
import { indicator } from "./terms/print.js";

/** How many calls may pile up on the JavaScript stack. It is a power of two. */
const FUEL = 256;
/** A built-in visits about this many items in the time of one call. */
const ITEMS_PER_STEP = 4;
const STEPS_BETWEEN_POLLS = 1 << 14;
/** A query that takes fewer steps than this never looks at the heap. */
const STEPS_BEFORE_HEAP_WATCH = 1 << 18;
/** The heap that a part of a term may take up, with the garbage that is left beside it. */
const BYTES_PER_PART = 64;
/** How many more calls are watched, once a limit is passed, to find the predicate to blame. */
const WATCHED_CALLS = 512;

/** What the command line may do to stop a search that is out of time or memory. */
export interface Host {
  /** Is called now and then with the running predicate, and may throw. */
  readonly poll?: (predicate: string, steps: number) => void;
  /** Is told of each call, if the module was compiled for a profile. */
  readonly onCall?: (predicate: Predicate) => void;
  readonly mayAllocate?: (bytes: number) => boolean;
  /** Bounds the rows of a Datalog model, which is finite and so has no limit otherwise. */
  readonly maxRows?: number;
}

export interface Settings extends Host {
  readonly limits: Limits;
  /** Has even Datalog solved by its clauses, which a proof needs. */
  readonly avoidsJoins?: boolean;
}

/** A limit has been passed. The last of the shallowest calls since then is the one that recurses. */
interface Overrun {
  readonly limit: "steps" | "depth";
  suspect: Predicate;
  depth: number;
  calls: number;
}

/** Counts the work of one query, and holds it to its limits. */
export class Meter {
  readonly limits: Limits;
  /** How many parts of large terms have been visited. */
  visited = 0;
  protected fuel = FUEL;
  private kept = 0;
  private steps = 0;
  private forgiven = 0;
  private nextPoll = STEPS_BETWEEN_POLLS;
  private overrun: Overrun | undefined = undefined;
  private readonly heap = new HeapWatch();
  private readonly maxSize: number;

  /** `current` is the predicate to name if a limit is hit. */
  constructor(
    readonly settings: Settings,
    public current: Predicate,
  ) {
    this.limits = settings.limits;
    this.maxSize = settings.limits.size;
  }

  /** The steps taken so far. */
  get work(): number {
    return this.steps + FUEL - this.fuel;
  }

  isOutOfSteps(): boolean {
    return this.steps - this.forgiven > this.limits.steps;
  }

  /** Keeps steps that are known to have led somewhere from counting towards the limit. */
  forgive(steps: number): void {
    this.forgiven += steps;
  }

  /** Counts a step of runtime code, which is about to empty the JavaScript stack. */
  step(): void {
    if (--this.fuel >= 0) return;
    if (this.overrun) return this.watch(this.overrun, Infinity);
    this.refuel();
    if (this.isOutOfSteps()) this.exceed("steps");
  }

  /** The same for a call to `current`, with `depth` calls or alternatives waiting. */
  stepInto(depth: number, alternatives: number): void {
    if (--this.fuel >= 0) return;
    if (this.overrun) return this.watch(this.overrun, depth);
    this.refuel();
    const isTooDeep = Math.max(depth, alternatives) > this.limits.depth;
    if (!isTooDeep && !this.isOutOfSteps()) return;
    this.overrun = { limit: isTooDeep ? "depth" : "steps", suspect: this.current, depth, calls: 0 };
    this.fuel = 0;
  }

  /** Counts the work of a built-in that has visited `items`. */
  charge(items: number): void {
    if (items < FUEL) return;
    this.advance(items / ITEMS_PER_STEP);
    if (this.isOutOfSteps() && !this.overrun) this.exceed("steps");
  }

  checkSize(parts: number): void {
    if ((parts & (FUEL - 1)) !== 0 && parts <= this.maxSize) return;
    if (parts > this.maxSize) this.exceed("size");
    this.visited += FUEL;
    this.charge(FUEL);
  }

  /** Counts a term that is kept until the query ends, and was copied since `visited` was read. */
  keep(visited: number): void {
    if (this.visited === visited) return;
    this.kept += this.visited - visited;
    if (this.kept > this.maxSize) this.exceed("size");
  }

  report(predicate: Predicate): void {
    this.settings.onCall?.(predicate);
  }

  poll(): void {
    this.settings.poll?.(this.culprit(), this.steps);
    if (this.steps < STEPS_BEFORE_HEAP_WATCH) return;
    if (this.heap.hasOutgrown(Math.max(this.maxSize, DEFAULT_LIMITS.size) * BYTES_PER_PART))
      throw new LimitError("size", this.culprit(), "the search is filling the heap");
  }

  exceed(limit: keyof Limits): never {
    throw limitError(this.limits, limit, this.culprit());
  }

  culprit(): string {
    return indicator(this.current.name, this.current.arity);
  }

  /** Reports a limit that was passed just before the search stopped by itself. */
  protected reportOverrun(): void {
    if (!this.overrun) return;
    this.current = this.overrun.suspect;
    this.exceed(this.overrun.limit);
  }

  private refuel(): void {
    this.fuel = FUEL;
    this.advance(FUEL);
  }

  /** Counts work that is worth several steps. */
  advance(steps: number): void {
    this.steps += steps;
    if (this.steps < this.nextPoll) return;
    this.nextPoll = this.steps + STEPS_BETWEEN_POLLS;
    this.poll();
  }

  private watch(overrun: Overrun, depth: number): void {
    if (depth <= overrun.depth) Object.assign(overrun, { suspect: this.current, depth });
    if (++overrun.calls >= WATCHED_CALLS) this.reportOverrun();
  }
}
