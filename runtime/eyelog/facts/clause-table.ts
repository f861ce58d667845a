import type { Procedure } from "../definition.js";
import { HASH_MASK, hashPrefix, mix } from "../terms/hash.js";
import { isCompound, type Term, Var } from "../terms/term.js";

/** A clause that is kept as data. */
export interface Row {
  /** The head's arguments. Those of a rule only serve to index it. */
  readonly args: readonly Term[];
  readonly rule: Procedure | undefined;
  readonly constants: readonly Term[] | undefined;
  /** 0 for a clause of the program, or the number of the `add` that brought it. */
  readonly version: number;
}

/** A table or a bucket of this size is scanned without looking for a better index. */
const SCANNED_ROWS = 8;
/** How many symbols of a compound a deep index looks at. */
const DEEP = 24;
/** Columns are named by the bits of an integer. */
const INDEXED_COLUMNS = 24;
const NO_ROWS: readonly Row[] = [];

/** The clauses of one predicate in source order, indexed on whichever arguments calls bind. */
export class ClauseTable {
  readonly rows: Row[] = [];
  private readonly indexes = new Map<number, Index>();

  /** The rows that may match arguments that are already dereferenced, in order. */
  candidates(args: readonly Term[]): readonly Row[] {
    let best: readonly Row[] = this.rows;
    let bound = 0;
    let hasCompound = false;
    const columns = Math.min(args.length, INDEXED_COLUMNS);
    for (let column = 0; column < columns && best.length > SCANNED_ROWS; column++) {
      const arg = args[column]!;
      if (arg instanceof Var) continue;
      bound |= 1 << column;
      best = this.narrowed(best, args, 1 << column, false);
      if (!isCompound(arg)) continue;
      hasCompound = true;
      best = this.narrowed(best, args, 1 << column, true);
    }
    if ((bound & (bound - 1)) === 0) return best;
    best = this.narrowed(best, args, bound, false);
    return hasCompound ? this.narrowed(best, args, bound, true) : best;
  }

  private narrowed(
    best: readonly Row[],
    args: readonly Term[],
    columns: number,
    isDeep: boolean,
  ): readonly Row[] {
    if (best.length <= SCANNED_ROWS) return best;
    const name = columns * 2 + Number(isDeep);
    let index = this.indexes.get(name);
    if (!index) this.indexes.set(name, (index = new Index(this.rows, columns, isDeep ? DEEP : 1)));
    return index.find(args, best.length) ?? best;
  }
}

/** Groups rows by a hash of some columns. It is built on first use, and catches up with new rows. */
class Index {
  private readonly buckets = new Map<unknown, Row[]>();
  /** Rows with a variable where the key is, which belong to every bucket. */
  private readonly open: Row[] = [];
  /** The place of each row in the table. Only merging open rows into a bucket needs it. */
  private positions: Map<Row, number> | undefined = undefined;
  private covered = 0;

  constructor(
    private readonly rows: readonly Row[],
    private readonly columns: number,
    private readonly budget: number,
  ) {}

  /** The rows for `args`, if they have a key and there are fewer than `limit`. */
  find(args: readonly Term[], limit: number): readonly Row[] | undefined {
    const key = this.keyOf(args);
    if (key === undefined) return undefined;
    if (this.covered < this.rows.length) this.catchUp();
    const bucket = this.buckets.get(key) ?? NO_ROWS;
    if (bucket.length + this.open.length >= limit) return undefined;
    if (this.open.length === 0) return bucket;
    if (bucket.length === 0) return this.open;
    const positions = (this.positions ??= new Map(this.rows.map((row, at) => [row, at])));
    return bucket.concat(this.open).sort((a, b) => positions.get(a)! - positions.get(b)!);
  }

  private catchUp(): void {
    for (; this.covered < this.rows.length; this.covered++) {
      const row = this.rows[this.covered]!;
      this.positions?.set(row, this.covered);
      const key = this.keyOf(row.args);
      const bucket = key === undefined ? this.open : this.buckets.get(key);
      if (bucket) bucket.push(row);
      else this.buckets.set(key, [row]);
    }
  }

  private keyOf(args: readonly Term[]): unknown {
    let hash = 0;
    for (let rest = this.columns; rest !== 0; rest &= rest - 1) {
      const arg = args[31 - Math.clz32(rest & -rest)]!;
      // The engine keeps a string's hash, so a lone atom is its own key.
      if (typeof arg !== "object" && (this.columns & (this.columns - 1)) === 0) return arg;
      const part = hashPrefix(arg, this.budget);
      if (part === undefined) return undefined;
      hash = mix(hash, part);
    }
    return hash & HASH_MASK;
  }
}
