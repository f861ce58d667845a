import type { Procedure } from "../definition.js";
import { HASH_MASK, hashPrefix, mix } from "../terms/hash.js";
import { isCompound, type Term, Var } from "../terms/term.js";

/** A rule that is kept as data. The head in its row only serves to index it. */
export interface RuleRow {
  readonly solve: Procedure;
  readonly constants: readonly Term[];
}

/** A table or a bucket of this size is scanned without looking for a better index. */
const SCANNED_ROWS = 8;
/** How many symbols of a compound a deep index looks at. */
const DEEP = 24;
/** Columns are named by the bits of an integer. */
const INDEXED_COLUMNS = 24;
const NO_ROWS: readonly number[] = [];

/** The clauses of one predicate in source order, indexed on whichever arguments calls bind. */
export class ClauseTable {
  count = 0;
  /** The arguments of all rows, end to end. */
  cells: Term[] = [];
  /** By row. A fact has none. */
  readonly rules: (RuleRow | undefined)[] = [];
  /** Pairs of a version of the database, and the count of rows just before it. */
  private readonly history: number[] = [];
  private readonly indexes = new Map<number, Index>();

  constructor(readonly arity: number) {}

  /** The table may take `cells` over. */
  append(cells: Term[], count: number, version: number): void {
    if (this.history.at(-2) !== version) this.history.push(version, this.count);
    if (this.count === 0) this.cells = cells;
    else for (const cell of cells) this.cells.push(cell);
    this.count += count;
  }

  countAt(version: number): number {
    const { history } = this;
    let { count } = this;
    for (let at = history.length - 2; at >= 0 && history[at]! > version; at -= 2)
      count = history[at + 1]!;
    return count;
  }

  argumentsAt(row: number): Term[] {
    const { cells, arity } = this;
    const args = new Array<Term>(arity);
    for (let at = 0; at < arity; at++) args[at] = cells[row * arity + at]!;
    return args;
  }

  /** The rows that may match arguments that are dereferenced, in order. Nothing stands for all. */
  candidates(args: readonly Term[]): readonly number[] | undefined {
    let best: readonly number[] | undefined;
    let bound = 0;
    let hasCompound = false;
    const columns = Math.min(args.length, INDEXED_COLUMNS);
    for (let column = 0; column < columns; column++) {
      if ((best?.length ?? this.count) <= SCANNED_ROWS) return best;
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
    best: readonly number[] | undefined,
    args: readonly Term[],
    columns: number,
    isDeep: boolean,
  ): readonly number[] | undefined {
    const size = best?.length ?? this.count;
    if (size <= SCANNED_ROWS) return best;
    const name = columns * 2 + Number(isDeep);
    let index = this.indexes.get(name);
    if (!index) this.indexes.set(name, (index = new Index(this, columns, isDeep ? DEEP : 1)));
    return index.find(args, size) ?? best;
  }
}

/** Groups rows by a hash of some columns. It is built on first use, and catches up with new rows. */
class Index {
  /** A row that is alone under its key needs no array. */
  private readonly buckets = new Map<unknown, number | number[]>();
  /** Rows with a variable where the key is, which belong to every bucket. */
  private readonly open: number[] = [];
  private covered = 0;

  constructor(
    private readonly table: ClauseTable,
    private readonly columns: number,
    private readonly budget: number,
  ) {}

  /** The rows for `args`, if they have a key and there are fewer than `limit`. */
  find(args: readonly Term[], limit: number): readonly number[] | undefined {
    const key = this.keyOf(args, 0);
    if (key === undefined) return undefined;
    if (this.covered < this.table.count) this.catchUp();
    const found = this.buckets.get(key) ?? NO_ROWS;
    const bucket = typeof found === "number" ? [found] : found;
    if (bucket.length + this.open.length >= limit) return undefined;
    if (this.open.length === 0) return bucket;
    return bucket.length === 0 ? this.open : bucket.concat(this.open).sort((a, b) => a - b);
  }

  private catchUp(): void {
    const { cells, count, arity } = this.table;
    for (let row = this.covered; row < count; row++) {
      const key = this.keyOf(cells, row * arity);
      const bucket = key === undefined ? this.open : this.buckets.get(key);
      if (typeof bucket === "object") bucket.push(row);
      else this.buckets.set(key, bucket === undefined ? row : [bucket, row]);
    }
    this.covered = count;
  }

  private keyOf(cells: readonly Term[], start: number): unknown {
    let hash = 0;
    for (let rest = this.columns; rest !== 0; rest &= rest - 1) {
      const arg = cells[start + 31 - Math.clz32(rest & -rest)]!;
      // The engine keeps a string's hash, so a lone atom is its own key.
      if (typeof arg !== "object" && (this.columns & (this.columns - 1)) === 0) return arg;
      const part = hashPrefix(arg, this.budget);
      if (part === undefined) return undefined;
      hash = mix(hash, part);
    }
    return hash & HASH_MASK;
  }
}
