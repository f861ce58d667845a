import type { Aggregation } from "./aggregation.js";
import type { Codec, ColumnType } from "./codec.js";
import { IntList } from "./int-list.js";
import { KeyTable } from "./key-table.js";
import type { Memory } from "./memory.js";

/** How a match's position has to compare with the limit. */
type Side = "<" | "<=" | ">" | ">=";

/** Sorting a group costs about as much as going through it this many times. */
const PASSES_WORTH_A_SORT = 8;

/** Each total has a position, whether there is a result up to there, and that result. */
const TOTAL = 3;

/**
 * An aggregate over the matches on one side of a limit, such as the scores above mine. The first few
 * limits each take a pass over the group. Then its matches are sorted and added up once, and any
 * further limit is a binary search. Loops `add` every match, on either side, between `open` and `close`.
 */
class RunningTotals<Operand> {
  /** Numbers the groups. */
  readonly keys: KeyTable;
  /** Numbers the current group's matches, where the loops could find one twice. */
  readonly matches: KeyTable;
  hasResult = false;
  result = 0;
  private group = 0;
  private limit = 0;
  private readonly codec: Codec;
  private readonly sign: number;
  /** 1 if a position that equals the limit is within it, and otherwise 0. */
  private readonly cutoff: number;
  /** For each group, how many passes it has had, and where its totals start and end. */
  private readonly groups: IntList;
  private readonly totals: IntList;
  /** The matches that have been counted in this pass. */
  private readonly counted: KeyTable;
  /** The matches of a group that is to be sorted. */
  private unsorted?: { positions: IntList; numbers: IntList; operands: Operand[] } = undefined;

  /** `aggregation` does the arithmetic, and remembers results by group and limit. */
  constructor(
    private readonly memory: Memory,
    private readonly aggregation: Aggregation<Operand>,
    type: ColumnType,
    side: Side,
    groupWidth: number,
  ) {
    this.keys = new KeyTable(memory, groupWidth);
    this.matches = aggregation.matches;
    this.codec = memory.store.codecs[type]!;
    this.sign = side.startsWith("<") ? 1 : -1;
    this.cutoff = side.endsWith("=") ? 1 : 0;
    this.groups = new IntList(memory);
    this.totals = new IntList(memory);
    this.counted = new KeyTable(memory, 1);
  }

  /** Selects a group and a stored limit, and says whether the loops have to run. */
  open(group: number, limit: number): boolean {
    const { aggregation, groups, memory } = this;
    this.group = group;
    this.limit = limit;
    while (groups.length <= group * 3 + 2) groups.push(0);
    if (groups.items[group * 3 + 2] !== 0) {
      this.search();
      return false;
    }
    if (!aggregation.open(aggregation.keys.add2(group, limit))) {
      this.take(aggregation);
      return false;
    }
    this.counted.clear();
    if (++groups.items[group * 3]! > PASSES_WORTH_A_SORT)
      this.unsorted = {
        positions: new IntList(memory),
        numbers: new IntList(memory),
        operands: [],
      };
    return true;
  }

  /** `position` is the stored value that is compared with the limit, and `match` a number from `matches`. */
  add(position: number, operand: Operand, match = -1): void {
    const { unsorted } = this;
    if (!unsorted) {
      if (this.isWithin(position)) this.count(operand, match);
      return;
    }
    unsorted.positions.push(position);
    unsorted.numbers.push(match);
    unsorted.operands.push(operand);
  }

  close(): void {
    if (this.unsorted) {
      this.addUp(this.unsorted.positions, this.unsorted.numbers, this.unsorted.operands);
      this.unsorted = undefined;
      this.search();
    } else {
      this.aggregation.close();
      this.take(this.aggregation);
    }
  }

  private addUp({ items, length }: IntList, numbers: IntList, operands: readonly Operand[]): void {
    const { codec, sign, totals, memory } = this;
    const sorted = memory.allocate(length).map((_, at) => at);
    sorted.sort((a, b) => {
      memory.store.watched?.tick();
      return sign * codec.compare(items[a]!, items[b]!);
    });
    this.groups.items[this.group * 3 + 1] = totals.length;
    // The first total is that of no matches, and its position is never read.
    this.noteTotal(0);
    for (let at = 0; at < length; at++) {
      memory.store.watched?.tick();
      const match = sorted[at]!;
      this.count(operands[match]!, numbers.items[match]!);
      if (at + 1 === length || items[sorted[at + 1]!] !== items[match])
        this.noteTotal(items[match]!);
    }
    this.groups.items[this.group * 3 + 2] = totals.length;
  }

  private noteTotal(position: number): void {
    const { aggregation, totals } = this;
    aggregation.close();
    totals.push(position);
    totals.push(Number(aggregation.hasResult));
    totals.push(aggregation.result);
  }

  /** Takes the last total whose position is within the limit. */
  private search(): void {
    const { items } = this.totals;
    let last = this.groups.items[this.group * 3 + 1]! / TOTAL;
    let beyond = this.groups.items[this.group * 3 + 2]! / TOTAL;
    while (beyond - last > 1) {
      const middle = (last + beyond) >>> 1;
      if (this.isWithin(items[middle * TOTAL]!)) last = middle;
      else beyond = middle;
    }
    this.hasResult = items[last * TOTAL + 1] === 1;
    this.result = items[last * TOTAL + 2]!;
  }

  private isWithin(position: number): boolean {
    return Math.sign(this.codec.compare(position, this.limit)) * this.sign < this.cutoff;
  }

  private count(operand: Operand, match: number): void {
    const known = this.counted.count;
    if (match < 0 || this.counted.add1(match) === known) this.aggregation.add(operand);
  }

  private take({ hasResult, result }: Aggregation<Operand>): void {
    this.hasResult = hasResult;
    this.result = result;
  }
}

/** The running totals of an aggregation during this run. Its keys must have two columns. */
export function runningTotals<Operand>(
  { memory }: { readonly memory: Memory },
  aggregation: Aggregation<Operand>,
  type: ColumnType,
  side: Side,
  groupWidth: number,
): RunningTotals<Operand> {
  const { notes } = memory.store;
  if (!notes.has(aggregation))
    notes.set(aggregation, new RunningTotals(memory, aggregation, type, side, groupWidth));
  return notes.get(aggregation) as RunningTotals<Operand>;
}
