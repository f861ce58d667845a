import { BudgetError } from "../errors.js";

/** Limits on one run. */
export interface Budget {
  readonly milliseconds?: number;
  /** Rows that rules derive, in internal relations too. */
  readonly rows?: number;
  /** Memory that the run allocates for rows and indexes. */
  readonly bytes?: number;
}

export interface Progress {
  /** The relations that are being derived. */
  readonly stratum: readonly string[];
  /** How many rounds or keys the stratum has begun. */
  readonly round: number;
  /** How many rows the run has derived. */
  readonly rows: number;
  readonly milliseconds: number;
}

export interface RunOptions {
  readonly budget?: Budget;
  /** Is called after each stratum, and about ten times a second within one. */
  readonly onProgress?: (progress: Progress) => void;
}

/** A relation that the current stratum adds to. */
export interface Growth {
  readonly name: string;
  readonly added: number;
  readonly rounds: number;
}

/** A tick is a few nanoseconds of work, so the clock is read every few dozen microseconds. */
const TICKS_PER_CHECK = 8192;
const BLOCK = 4096;
const PROGRESS_MILLISECONDS = 100;

/** Holds a run to its budget. Every loop whose length depends on the data ticks it. */
export class Meter {
  options: RunOptions = {};
  growing: Growth[] = [];
  /** Itself, while someone has a use for ticks. They would cost any other run a tenth of its speed. */
  watched: Meter | undefined = undefined;
  /** The text of the rule that is running. */
  rule = "";
  private fuel = 0;
  // These start as doubles. A field that becomes one later makes V8 discard all code that ticks.
  /** Roughly how many have been counted. */
  ticks = -0;
  private rows = -0;
  private bytes = -0;
  private start = -0;
  private reported = -0;

  /** Without options it lifts all limits, as reading results after a run must not be stopped. */
  startRun(options: RunOptions = {}): void {
    const { budget, onProgress } = (this.options = options);
    this.watched =
      (onProgress ?? budget?.milliseconds ?? budget?.rows) === undefined ? undefined : this;
    this.growing = [];
    this.rule = "";
    this.fuel = this.rows = this.bytes = this.reported = 0;
    this.start = Date.now();
  }

  begin(rule: string): void {
    this.watched?.tick();
    this.rule = rule;
  }

  tick(cost = 1): void {
    if ((this.fuel -= cost) < 0) this.check(false);
  }

  /** Has `work` do `count` items a block at a time, so that its own loop need not tick. */
  inBlocks(count: number, work: (start: number, end: number) => void): void {
    for (let start = 0; start < count; start += BLOCK) {
      const end = Math.min(start + BLOCK, count);
      this.watched?.tick(end - start);
      work(start, end);
    }
  }

  /** Counts an allocation that is about to be made. */
  charge(bytes: number): void {
    this.require("bytes", (this.bytes += bytes));
  }

  endStratum(): void {
    this.rows = this.check(true);
    this.growing = [];
  }

  private check(reports: boolean): number {
    const { growing, options } = this;
    const rows = growing.reduce((sum, { added }) => sum + added, this.rows);
    const milliseconds = Date.now() - this.start;
    this.require("rows", rows);
    this.require("milliseconds", milliseconds);
    if (this.fuel < 0) this.ticks += TICKS_PER_CHECK - this.fuel;
    // Near the limit checks come sooner, so that the error names the rule which passed it.
    this.fuel = Math.min((options.budget?.rows ?? Infinity) - rows, TICKS_PER_CHECK) | 0;
    if (growing[0] && (reports || milliseconds - this.reported >= PROGRESS_MILLISECONDS)) {
      this.reported = milliseconds;
      options.onProgress?.({
        stratum: growing.map(({ name }) => name),
        round: growing[0].rounds,
        rows,
        milliseconds,
      });
    }
    return rows;
  }

  private require(resource: keyof Budget, used: number): void {
    const limit = this.options.budget?.[resource] ?? Infinity;
    if (used > limit) throw new BudgetError(resource, limit, this.rule);
  }
}
