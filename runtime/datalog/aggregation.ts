import { ExactSum } from "./exact-sum.js";
import { KeyTable } from "./key-table.js";
import type { Memory } from "./memory.js";
import { type ColumnType, compareSymbols } from "./order.js";

type Operator = "count" | "sum" | "min" | "max" | "mean";

const UNKNOWN = 0;
const EMPTY = 1;
const KNOWN = 2;

/** One aggregate's results, group by group. Loops `add` the matches between `open` and `close`. */
class Aggregation {
  /** Numbers the groups. */
  readonly keys: KeyTable;
  /** The current group's matches, where a body with alternatives could find one twice. */
  readonly matches: KeyTable;
  hasResult = false;
  result = 0;
  /** A state and a result for each group. */
  private groups: Int32Array = new Int32Array(16);
  private group = 0;
  private count = 0;
  private running = 0;
  private readonly exact: ExactSum | undefined;

  constructor(
    private readonly memory: Memory,
    private readonly operator: Operator,
    private readonly type: ColumnType,
    groupWidth: number,
    matchWidth: number,
  ) {
    this.keys = new KeyTable(memory, groupWidth);
    this.matches = new KeyTable(memory, matchWidth);
    this.exact =
      operator === "mean" || (operator === "sum" && type === "f64") ? new ExactSum() : undefined;
  }

  /** Selects a group, and says whether it has yet to be computed. */
  open(group: number): boolean {
    if (group * 2 >= this.groups.length) this.groups = this.memory.grow(this.groups, group * 2 + 2);
    this.group = group;
    this.hasResult = this.groups[group * 2] === KNOWN;
    this.result = this.groups[group * 2 + 1]!;
    if (this.groups[group * 2] !== UNKNOWN) return false;
    this.count = 0;
    this.running = 0;
    this.exact?.clear();
    this.matches.clear();
    return true;
  }

  isNewMatch(match: number): boolean {
    return match === this.count;
  }

  /** Takes a number as it is, and a string by its id. */
  add(value = 1): void {
    const isFirst = this.count++ === 0;
    if (this.exact) this.exact.add(value);
    else if (this.operator !== "min" && this.operator !== "max")
      this.running = (this.running + value) | 0;
    else if (isFirst || this.precedes(value, this.running) === (this.operator === "min"))
      this.running = value;
  }

  close(): void {
    const { operator, count } = this;
    const total = this.exact?.total() ?? this.running;
    const value = operator === "mean" ? total / count : total;
    this.hasResult =
      !Number.isNaN(value) && (count > 0 || operator === "count" || operator === "sum");
    const isFloat = this.type === "f64" || operator === "mean";
    this.result = isFloat && this.hasResult ? this.memory.store.floats.intern(value) : value | 0;
    this.groups[this.group * 2] = this.hasResult ? KNOWN : EMPTY;
    this.groups[this.group * 2 + 1] = this.result;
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
): Aggregation {
  const { notes } = memory.store;
  // Two aggregates with the same text can still differ in the type of their literals.
  const byType = (notes.get(name) ?? notes.set(name, {}).get(name)) as Record<
    string,
    Aggregation | undefined
  >;
  return (byType[type] ??= new Aggregation(memory, operator, type, groupWidth, matchWidth));
}
