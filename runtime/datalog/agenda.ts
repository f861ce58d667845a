import { otherColumns } from "./columns.js";
import { DependencySearch } from "./dependency-search.js";
import { Heap } from "./heap.js";
import { ImprovementWatch } from "./improvement-watch.js";
import { IntList } from "./int-list.js";
import type { Memory } from "./memory.js";
import type { Rows } from "./rows.js";

/** A relation of best values, as its agenda sees it. */
export interface Owner {
  readonly name: string;
  /** Lower is better. */
  costOf(key: number): number;
  /** Puts the key's value into the next delta. */
  release(key: number, isRepeat: boolean): void;
}

/** The rules run for a round at each `yield`. */
type Schedule = Generator<void, void>;

/** Each item has a state, the number of its owner, and its key there. */
const ITEM = 3;
const WAITING = 0;
const IN_HEAP = 1;
const RELEASED = 2;

/** How many values may be released before their turn in one round. */
const MOST_AHEAD = 32;

// A way of releasing is given up at this many setbacks for each key.
const SETBACKS_AHEAD = 1 / 32;
const SETBACKS_IN_ROUNDS = 1;

/** A sweep passes every key, so it needs this much to do for each. */
const SETBACKS_WORTH_A_SWEEP = 1 / 16;

/** Independent groups run together up to about this many keys, which still fit in the cache. */
const ITEMS_PER_BATCH = 1 << 13;

/**
 * Decides when the rules of a stratum see each improved value. Any order gives the same result, but
 * only one that seldom releases a value which is later bettered is fast.
 */
export class Agenda {
  /** The first items, each after the values that no rule changes. Those with other values never meet. */
  seeds?: Rows = undefined;
  /** Is set while it wants to hear of every derivation, better or not. */
  search?: DependencySearch = undefined;
  private readonly owners: Owner[] = [];
  private items: Int32Array = new Int32Array(4 * ITEM);
  private count = 0;
  private readonly waiting: IntList;
  private readonly heap: Heap;
  /** The least cost of the last round. */
  private level = -Infinity;
  /** How many released values have been bettered, and how many items take no part, in this drain. */
  private setbacks = 0;
  private settled = 0;
  private readonly dependencies: DependencySearch;
  private readonly watch: ImprovementWatch;
  private readonly schedule = this.run();

  constructor(
    private readonly memory: Memory,
    onlyAdds: boolean,
  ) {
    this.watch = new ImprovementWatch(
      memory,
      onlyAdds,
      this.owners,
      (item) => this.ownerOf(item).name,
    );
    this.waiting = new IntList(memory);
    this.heap = new Heap(memory);
    this.dependencies = new DependencySearch(memory);
  }

  /** Gives the number by which the owner enters its keys. */
  join(owner: Owner): number {
    return this.owners.push(owner) - 1;
  }

  /** Gives the item for a key that has its first value. */
  enter(owner: number, key: number): number {
    const at = this.count * ITEM;
    if (at + ITEM > this.items.length) this.items = this.memory.grow(this.items, at + ITEM);
    this.items[at + 1] = owner;
    this.items[at + 2] = key;
    this.waiting.push(this.count);
    return this.count++;
  }

  improve(item: number): void {
    this.watch.trace?.note(item, this.memory.store.rule);
    const state = this.items[item * ITEM];
    if (state === WAITING) return;
    if (state === RELEASED) this.setbacks++;
    this.items[item * ITEM] = WAITING;
    this.waiting.push(item);
  }

  /** Releases the values for one round. There is at least one, if any is left. */
  advance(): void {
    this.schedule.next();
  }

  private *run(): Schedule {
    const { seeds } = this;
    this.seeds = undefined;
    if (seeds) yield* this.groupByGroup(seeds);
    // The stratum's other relations can bring new values after a round without any.
    for (;;) {
      yield* this.drain();
      yield;
    }
  }

  private *groupByGroup(seeds: Rows): Schedule {
    const index = seeds.indexBy(otherColumns(seeds.arity - 1, []));
    this.waiting.length = 0;
    for (let group = index.next(), groups = 1; group >= 0;) {
      for (let taken = 0; taken < groups && group >= 0; taken++, group = index.next(group))
        for (let at = index.start(group); at < index.end(group); at++)
          this.waiting.push(index.values[at]!);
      yield* this.drain();
      groups = this.count - this.settled < ITEMS_PER_BATCH ? groups * 2 : Math.ceil(groups / 2);
    }
  }

  private *drain(): Schedule {
    this.settled = this.count - this.waiting.length;
    this.level = -Infinity;
    this.setbacks = 0;
    // This is Dijkstra's algorithm, which could take exponential time if it went on once costs fall.
    while (this.sortWaiting() && this.releaseBest()) yield;
    for (const item of this.heap.takeAll()) if (this.stateOf(item) === IN_HEAP) this.improve(item);
    // These are Bellman and Ford's rounds, of which a long path needs as many as it has steps.
    while (this.setbackRate() <= SETBACKS_IN_ROUNDS && this.releaseAll()) yield;
    if (this.waiting.length > 0) yield* this.inDependencyOrder();
    while (this.waiting.length > 0) {
      this.watch.beginPass(this.count, this.count - this.settled);
      if (this.watch.trace) yield* this.releaseInTurn();
      else if (this.releaseAll()) yield;
    }
    this.watch.reset();
  }

  /** A round of each waiting item's own, so that the trace knows the cause of what it improves. */
  private *releaseInTurn(): Schedule {
    const { waiting } = this;
    const items = waiting.items.slice(0, waiting.length);
    waiting.length = 0;
    for (const item of items) if (this.release(item)) yield;
  }

  /** Where keys do not depend on each other in a cycle, this settles each in at most two releases. */
  private *inDependencyOrder(): Schedule {
    const search = (this.search = this.dependencies);
    search.start(this.waiting);
    for (let item = search.next(); item >= 0; item = search.next()) {
      if (!this.release(item)) this.ownerOf(item).release(this.keyOf(item), true);
      yield;
    }
    this.search = undefined;
    const { finished } = search;
    // Each further sweep gets past one more cycle.
    for (
      let before = -Infinity;
      this.setbacks - before > finished.length * SETBACKS_WORTH_A_SWEEP;
    ) {
      before = this.setbacks;
      this.watch.beginPass(this.count, this.count - this.settled);
      for (let at = finished.length - 1; at >= 0; at--)
        if (this.release(finished.items[at]!)) yield;
    }
  }

  /** Leaves only ties with the last round waiting. Says whether no cost has fallen below theirs. */
  private sortWaiting(): boolean {
    const { waiting, level } = this;
    let kept = 0;
    let hasFallen = false;
    for (let at = 0; at < waiting.length; at++) {
      this.memory.store.watched?.tick();
      const item = waiting.items[at]!;
      const cost = this.ownerOf(item).costOf(this.keyOf(item));
      if (cost > level) {
        this.items[item * ITEM] = IN_HEAP;
        this.heap.push(item, cost);
      } else {
        waiting.items[kept++] = item;
        hasFallen ||= cost < level;
      }
    }
    waiting.length = kept;
    return !hasFallen;
  }

  private releaseBest(): boolean {
    const { heap } = this;
    let released = this.releaseAll();
    while (heap.size > 0 && (!released || heap.leastCost === this.level)) {
      this.level = heap.leastCost;
      released = this.release(heap.pop()) || released;
    }
    // The front of a large heap is seldom bettered, and shares the cost of a round.
    const ahead = this.setbackRate() <= SETBACKS_AHEAD ? Math.min(heap.size >> 6, MOST_AHEAD) : 0;
    for (let taken = 0; taken < ahead; taken++) this.release(heap.pop());
    return released;
  }

  private releaseAll(): boolean {
    const { waiting } = this;
    let released = false;
    for (let at = 0; at < waiting.length; at++)
      released = this.release(waiting.items[at]!) || released;
    waiting.length = 0;
    return released;
  }

  /** Says whether the item had a value that the rules have not seen. */
  private release(item: number): boolean {
    this.memory.store.watched?.tick();
    if (this.stateOf(item) === RELEASED) return false;
    this.items[item * ITEM] = RELEASED;
    if (this.watch.trace) this.watch.trace.cause = item;
    this.ownerOf(item).release(this.keyOf(item), false);
    return true;
  }

  private setbackRate(): number {
    return this.setbacks / (this.count - this.settled);
  }

  private stateOf(item: number): number {
    return this.items[item * ITEM]!;
  }

  private ownerOf(item: number): Owner {
    return this.owners[this.items[item * ITEM + 1]!]!;
  }

  private keyOf(item: number): number {
    return this.items[item * ITEM + 2]!;
  }
}
