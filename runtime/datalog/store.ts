import type { Boxes } from "./boxes.js";
import type { Codecs } from "./codec.js";
import type { Floats } from "./floats.js";
import type { LongPool } from "./long-pool.js";
import { Meter } from "./meter.js";
import type { Observer } from "./observe.js";
import type { Rows } from "./rows.js";
import type { Symbols } from "./symbols.js";

/** An extern over stored values. A constraint gives 1 where it holds and 0 elsewhere. */
export type StoredExtern = (...values: number[]) => number;

interface Derived {
  readonly result: unknown;
  /** The rows that it was derived from, each with its length and revision at the time. */
  readonly stamp: readonly unknown[];
}

/** Everything that the rules of one program instance share. */
export class Store extends Meter {
  // These pools are set only for programs that have such values, so that others do not bundle them.
  symbols!: Symbols;
  floats!: Floats;
  i64s!: LongPool;
  u64s!: LongPool;
  boxes!: Boxes;
  /** One for each type that the program has. */
  readonly codecs: Codecs = {};
  readonly inputs = new Map<string, Rows>();
  readonly externs = new Map<string, StoredExtern>();
  /** What rules keep from round to round, until the run ends. */
  readonly notes = new Map<unknown, object>();
  /** Each stratum's latest result. */
  readonly derived = new Map<unknown, Derived>();
  /** Whether no later run can reuse this one's results. */
  runsOnce = false;
  /** The join order chosen most recently, for profiles. */
  lastOrder = 0;
  /** Is told about each rule's work, in a module that was compiled for profiling. */
  observer?: Observer;
  /** Lets a host refuse memory before the system runs out of it. */
  mayAllocate?: (bytes: number) => boolean;

  input(name: string): Rows {
    return this.inputs.get(name)!;
  }

  extern(name: string): StoredExtern {
    return this.externs.get(name)!;
  }

  /** Runs a stratum, unless nothing that it reads has changed since it last ran. */
  derive<Reads extends Rows[], Result>(
    stratum: (store: Store, ...reads: Reads) => Result,
    ...reads: Reads
  ): Result {
    const stamp = reads.flatMap((rows) => [rows, rows.length, rows.revision]);
    const earlier = this.derived.get(stratum);
    if (earlier?.stamp.every((part, i) => part === stamp[i])) return earlier.result as Result;
    this.derived.delete(stratum);
    const result = stratum(this, ...reads);
    this.endStratum();
    this.derived.set(stratum, { result, stamp });
    return result;
  }

  /** Frees an internal relation after its last reader, or only its indexes if a later run may want it. */
  release(rows: Rows): void {
    if (this.runsOnce) rows.free();
    else rows.dropIndexes();
  }

  /** Frees an input after its last reader, unless a later run may want its rows and indexes. */
  releaseInput(rows: Rows): void {
    if (this.runsOnce) rows.free();
  }
}
