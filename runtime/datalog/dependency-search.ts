import { IntList } from "./int-list.js";
import type { Memory } from "./memory.js";

const UNSEEN = 0;
const OPEN = 1;
const FINISHED = 2;

/** An order is of little use once more than this share of visits have closed a cycle. */
const MOST_CYCLES = 1 / 16;
const VISITS_IN_HAND = 64;

/** A depth-first search of a graph whose edges only show while their source is being visited. */
export class DependencySearch {
  /** Each item after all that it leads to, but for cycles. It is empty if those are many. */
  readonly finished: IntList;
  /** Items to visit, and the complements of those to finish. */
  private readonly stack: IntList;
  private marks: Int32Array = new Int32Array(16);
  private current = -1;
  private visits = 0;
  private cycles = 0;

  constructor(private readonly memory: Memory) {
    this.finished = new IntList(memory);
    this.stack = new IntList(memory);
  }

  start(roots: IntList): void {
    this.finished.length = this.stack.length = this.visits = this.cycles = 0;
    for (let at = 0; at < roots.length; at++) this.reach(roots.items[at]!);
  }

  /** Notes an edge from the item that is being visited. */
  reach(item: number): void {
    this.memory.store.watched?.tick();
    if (item >= this.marks.length) this.marks = this.memory.grow(this.marks, item + 1);
    if (this.marks[item] === UNSEEN) this.stack.push(item);
    else if (this.marks[item] === OPEN && item !== this.current) this.cycles++;
  }

  /** The item to visit next, or -1 once the search is over. */
  next(): number {
    const { stack, marks, finished } = this;
    if (this.cycles > (this.visits + VISITS_IN_HAND) * MOST_CYCLES)
      finished.length = stack.length = 0;
    while (stack.length > 0) {
      this.memory.store.watched?.tick();
      const item = stack.items[--stack.length]!;
      if (item < 0) {
        marks[~item] = FINISHED;
        finished.push(~item);
      } else if (marks[item] === UNSEEN) {
        this.visits++;
        marks[item] = OPEN;
        stack.push(~item);
        return (this.current = item);
      }
    }
    return -1;
  }
}
