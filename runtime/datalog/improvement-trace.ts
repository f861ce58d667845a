import { IntList } from "./int-list.js";
import type { Memory } from "./memory.js";

/**
 * Notes which item's release last improved each item. If those causes form a cycle, a value has
 * improved itself, as a distance does round a cycle of negative length.
 */
export class ImprovementTrace {
  /** The item that is being released. */
  cause = -1;
  /** For each item, one more than its cause, and the number of the rule that improved it. */
  private readonly notes: Int32Array;
  private readonly rules: string[] = [];
  /** The items that have a cause. */
  private readonly improved: IntList;
  private notedSinceSearch = 0;

  constructor(
    private readonly memory: Memory,
    private readonly itemCount: number,
  ) {
    this.notes = memory.allocate(itemCount * 2);
    this.improved = new IntList(memory);
  }

  note(item: number, rule: string): void {
    if (item >= this.itemCount) return;
    if (this.notes[item * 2] === 0) this.improved.push(item);
    if (!this.rules.includes(rule)) this.rules.push(rule);
    this.notes[item * 2] = this.cause + 1;
    this.notes[item * 2 + 1] = this.rules.indexOf(rule);
    this.notedSinceSearch++;
  }

  /** An item on a cycle and the cycle's rules. It looks only as often as that takes linear time. */
  findCycle(): { item: number; rules: string[] } | undefined {
    const { improved, notes } = this;
    if (this.notedSinceSearch < improved.length) return undefined;
    this.notedSinceSearch = 0;
    // Each item is marked with the walk that first came to it. A walk that meets itself is a cycle.
    const walks = new Map<number, number>();
    for (let walk = 0; walk < improved.length; walk++) {
      let item = improved.items[walk]!;
      for (; item >= 0 && !walks.has(item); item = notes[item * 2]! - 1) {
        this.memory.store.watched?.tick();
        walks.set(item, walk);
      }
      if (walks.get(item) === walk) return { item, rules: this.rulesAround(item) };
    }
    return undefined;
  }

  private rulesAround(start: number): string[] {
    const rules = new Set<string>();
    let item = start;
    do {
      rules.add(this.rules[this.notes[item * 2 + 1]!]!);
      item = this.notes[item * 2]! - 1;
    } while (item !== start);
    return [...rules];
  }
}
