import type { ColumnType } from "./codec.js";
import { ExactSum } from "./exact-sum.js";
import { KeyTable } from "./key-table.js";
import type { Memory } from "./memory.js";
import { compareSymbols } from "./order.js";

export type Operator = "count" | "sum" | "min" | "max" | "mean";

const UNKNOWN = 0;
const EMPTY = 1;
const KNOWN = 2;

/** One aggregate's results, group by group. Loops `add` the matches between `open` and `close`. */
export abstract class Aggregation<Operand> {
  /** Numbers the groups. */
  readonly keys: KeyTable;
  /** The current group's matches, where the loops could find one twice. */
  readonly matches: KeyTable;
  hasResult = false;
  result = 0;
  protected count = 0;
  /** A state and a result for each group. */
  private groups: Int32Array = new Int32Array(16);
  private group = 0;

  constructor(
    protected readonly memory: Memory,
    protected readonly operator: Operator,
    protected readonly type: ColumnType,
    groupWidth: number,
    matchWidth: number,
  ) {
    this.keys = new KeyTable(memory, groupWidth);
    this.matches = new KeyTable(memory, matchWidth);
  }

  abstract add(value: Operand): void;

  /** Forgets the last group's running result. */
  protected abstract restart(): void;

  /** The stored form of the current group's result, unless that is no number. */
  protected abstract finish(): number | undefined;

  /** Selects a group, and says whether it has yet to be computed. */
  open(group: number): boolean {
    if (group * 2 >= this.groups.length) this.groups = this.memory.grow(this.groups, group * 2 + 2);
    this.group = group;
    this.hasResult = this.groups[group * 2] === KNOWN;
    this.result = this.groups[group * 2 + 1]!;
    if (this.groups[group * 2] !== UNKNOWN) return false;
    this.count = 0;
    this.restart();
    this.matches.clear();
    return true;
  }

  /** Forgets all groups. */
  clear(): void {
    this.groups.fill(UNKNOWN, 0, this.keys.count * 2 + 2);
    this.keys.clear();
  }

  isNewMatch(match: number): boolean {
    return match === this.count;
  }

  close(): void {
    const { operator, count } = this;
    const exists = count > 0 || operator === "count" || operator === "sum";
    const result = exists ? this.finish() : undefined;
    this.hasResult = result !== undefined;
    this.result = result ?? 0;
    this.groups[this.group * 2] = this.hasResult ? KNOWN : EMPTY;
    this.groups[this.group * 2 + 1] = this.result;
  }
}

/** Takes a number as it is, and any other value in its stored form. */
class NumberAggregation extends Aggregation<number> {
  private running = 0;
  private readonly exact =
    this.operator === "mean" || (this.operator === "sum" && this.type === "f64")
      ? new ExactSum()
      : undefined;

  add(value = 1): void {
    const isFirst = this.count++ === 0;
    if (this.exact) this.exact.add(value);
    else if (this.operator !== "min" && this.operator !== "max")
      this.running = (this.running + value) | 0;
    else if (isFirst || this.precedes(value, this.running) === (this.operator === "min"))
      this.running = value;
  }

  protected restart(): void {
    this.running = 0;
    this.exact?.clear();
  }

  protected finish(): number | undefined {
    const isMean = this.operator === "mean";
    const value = this.exact?.over(isMean ? this.count : 1) ?? this.running;
    if (Number.isNaN(value)) return undefined;
    return isMean || this.type === "f64" ? this.memory.store.floats.intern(value) : value | 0;
  }

  private precedes(a: number, b: number): boolean {
    return this.type === "string" ? compareSymbols(this.memory.store.symbols, a, b) < 0 : a < b;
  }
}

/** The aggregation that `name` stands for during this run. */
export function aggregation(
  { memory }: { readonly memory: Memory },
  name: string,
  operator: Operator,
  type: ColumnType,
  groupWidth: number,
  matchWidth = 0,
): NumberAggregation {
  const { notes } = memory.store;
  // The first release named an aggregate by its text, which two of different types can share.
  const byType = (notes.get(name) ?? notes.set(name, {}).get(name)) as Record<
    string,
    NumberAggregation | undefined
  >;
  return (byType[type] ??= new NumberAggregation(memory, operator, type, groupWidth, matchWidth));
}
