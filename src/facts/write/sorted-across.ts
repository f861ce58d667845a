// Sorts pairs that are grouped by their second column, as `p(x, z) :- e(x, y), p(y, z).` leaves them.
// Each first value gets a list, and going through the groups in order fills every list in order.
// Filling thousands of lists at once would miss the cache at each pair. So the pairs go into bands
// of 256 lists, and a band is dealt out to its lists when its turn comes.
import { KeyTable } from "#runtime/datalog/key-table.js";
import type { Memory } from "#runtime/datalog/memory.js";
import type { Table } from "../table.js";
import { type ColumnOrder, turnIntoKeys } from "./column-order.js";
import type { Groups } from "./groups.js";
import { RowSorter } from "./row-sorter.js";
import type { SortedRows } from "./sorted-rows.js";

const BAND_BITS = 8;
const BAND_SIZE = 1 << BAND_BITS;

/** In a band, a pair is one integer: the rank of its group, and then its list within the band. */
export const MAX_GROUPS_ACROSS = 2 ** (32 - BAND_BITS);

export class SortedAcross implements SortedRows {
  readonly shared = new Int32Array(1);
  /** The lists of the current band. */
  data: Int32Array = new Int32Array(16);
  from = 0;
  to = 0;
  readonly step = 1;
  private readonly memory: Memory;
  /** Numbers the first values. */
  private readonly firsts: KeyTable;
  /** By that number, the length of each list. Once the lists are in order, the rank of each. */
  private byNumber: Int32Array = new Int32Array(16);
  /** The key of each first value followed by its number, in order. */
  private readonly lists: Int32Array;
  /** By rank, where each list would start if all lay end to end. Its band starts where its first does. */
  private readonly starts: Int32Array;
  /** The key of each group followed by its number, in order. */
  private readonly seconds: Int32Array;
  private readonly bands: Int32Array;
  private nextRank = 0;

  constructor(
    { rows }: Table,
    private readonly groups: Groups,
    readonly orders: readonly ColumnOrder[],
  ) {
    this.memory = rows.memory;
    this.firsts = new KeyTable(rows.memory, 1);
    for (let group = 0; group < groups.count; group++) this.measure(group);
    this.lists = this.sortedFirsts();
    this.starts = this.rankLists();
    this.seconds = groups.sortedKeys(orders);
    this.bands = rows.memory.allocate(rows.count);
    const cursors = this.starts.filter((_, rank) => rank % BAND_SIZE === 0);
    for (let rank = 0; rank < groups.count; rank++) this.addToBands(rank, cursors);
  }

  next(): boolean {
    const { starts, nextRank: rank } = this;
    if (rank === this.firsts.count) return false;
    if (rank % BAND_SIZE === 0) this.dealOut(rank);
    const bandStart = starts[rank & -BAND_SIZE]!;
    this.shared[0] = this.lists[rank * 2]!;
    this.from = starts[rank]! - bandStart;
    this.to = starts[++this.nextRank]! - bandStart;
    return true;
  }

  close(): void {}

  private measure(group: number): void {
    const { firsts, groups } = this;
    const count = groups.read(group, 0);
    const most = firsts.count + count;
    if (most > this.byNumber.length) this.byNumber = this.memory.grow(this.byNumber, most);
    const { byNumber: lengths } = this;
    const { values } = groups;
    for (let at = 0; at < count; at++) lengths[firsts.add1(values[at]!)]!++;
  }

  private sortedFirsts(): Int32Array {
    const { firsts, memory } = this;
    const lists = memory.allocate(firsts.count * 2);
    for (let number = 0; number < firsts.count; number++) {
      lists[number * 2] = firsts.data[number]!;
      lists[number * 2 + 1] = number;
    }
    turnIntoKeys(this.orders[0]!, lists, 0, lists.length, 2);
    new RowSorter(memory, 2, 1).sort(lists, 0, lists.length);
    return lists;
  }

  /** Gives `starts`. */
  private rankLists(): Int32Array {
    const { lists, byNumber, firsts } = this;
    const starts = this.memory.allocate(firsts.count + 1);
    for (let rank = 0; rank < firsts.count; rank++) {
      const number = lists[rank * 2 + 1]!;
      starts[rank + 1] = starts[rank]! + byNumber[number]!;
      byNumber[number] = rank;
    }
    return starts;
  }

  private addToBands(groupRank: number, cursors: Int32Array): void {
    const { firsts, groups, bands, byNumber: ranks } = this;
    const count = groups.read(this.seconds[groupRank * 2 + 1]!, 0);
    const { values } = groups;
    for (let at = 0; at < count; at++) {
      const rank = ranks[firsts.find1(values[at]!)]!;
      bands[cursors[rank >> BAND_BITS]!++] = (groupRank << BAND_BITS) | (rank & (BAND_SIZE - 1));
    }
  }

  private dealOut(firstRank: number): void {
    const { bands, seconds } = this;
    const cursors = this.starts.slice(firstRank, firstRank + BAND_SIZE + 1);
    const start = cursors[0]!;
    const end = cursors.at(-1)!;
    if (end - start > this.data.length) this.data = this.memory.grow(this.data, end - start, 0);
    const { data } = this;
    for (let at = start; at < end; at++) {
      const pair = bands[at]!;
      data[cursors[pair & (BAND_SIZE - 1)]!++ - start] = seconds[(pair >>> BAND_BITS) << 1]!;
    }
  }
}
