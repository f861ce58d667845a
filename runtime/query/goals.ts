import { Memory } from "../datalog/memory.js";
import type { Engine, Scratch } from "./engine.js";
import { type More, Tuples } from "./tuples.js";
import type { Waiting } from "./waiting.js";

/** The generated functions that answer one kind of goal. */
export interface GoalRules {
  /** Each runs once for a new goal. */
  readonly start?: readonly ((goal: number) => void)[];
  /** Each runs for a new answer, and derives further answers to the same goal. */
  readonly extend?: readonly ((goal: number, answer: number) => void)[];
}

/** Tables that have grown past this are let go after the call. */
const MOST_ROWS_KEPT = 1 << 18;

// What `state` holds for each goal. -1 stands for none.
const FIRST_ANSWER = 0;
const LAST_ANSWER = 1;
const FIRST_WAITER = 2;

/**
 * What one call has asked of a relation, and the answers so far. A goal gives values for some columns
 * and wants the others: `path(1, ?)` is a goal, and 2 may be one of its answers. Goals and answers
 * are numbered as they come.
 *
 * Work is done only when someone reads past the answers so far, and then a step at a time. That is
 * why a search stops at its first proof, and why deep recursion needs no stack.
 */
export class Goals implements Scratch {
  keys: Tuples;
  /** Each answer is its goal, and then the wanted columns. */
  answers: Tuples;
  /** The goals that are mutually recursive with these, and these. */
  peers: readonly Goals[] = [this];
  readonly memory: Memory;
  private state: Int32Array = new Int32Array(16);
  /** For each answer, the next one of the same goal. */
  private links: Int32Array = new Int32Array(16);
  /** How many answers have been passed on to the rules that wait for them. */
  private passedOn = 0;
  private started = 0;
  /** The places in rules that wait for answers. */
  private readonly sites: Waiting[] = [];
  /** For each waiter: its site, its number there, and the next waiter of the same goal. */
  private waiters: Int32Array = new Int32Array(16);
  private waiterCount = 0;
  private admitted = 0;
  private readonly start: NonNullable<GoalRules["start"]>;
  private readonly extend: NonNullable<GoalRules["extend"]>;

  constructor(
    private readonly engine: Engine,
    readonly name: string,
    known: number,
    private readonly wanted: number,
    { start = [], extend = [] }: GoalRules,
  ) {
    this.memory = new Memory(name, engine.store);
    this.keys = new Tuples(this.memory, known);
    this.answers = new Tuples(this.memory, 1 + wanted);
    this.start = start;
    this.extend = extend;
  }

  get rowCount(): number {
    return this.keys.count + this.answers.count;
  }

  /** The goal with these known values. */
  ask(a = 0, b = 0, c = 0, more?: More): number {
    const { count } = this.keys;
    const goal = this.keys.put(a, b, c, more);
    if (goal < count) return goal;
    if (goal === 0) this.engine.clearAfterCall(this);
    const at = goal * 3;
    if (at + 3 > this.state.length) this.state = this.memory.grow(this.state, at + 3);
    this.state[at + FIRST_ANSWER] = this.state[at + FIRST_WAITER] = -1;
    return goal;
  }

  /** One of a goal's known values. */
  key(goal: number, position: number): number {
    return this.keys.value(goal, position);
  }

  /** One of an answer's values. */
  value(answer: number, position: number): number {
    return this.answers.value(answer, position + 1);
  }

  add(goal: number, a = 0, b = 0, more?: More): void {
    const { count } = this.answers;
    if (this.answers.put(goal, a, b, more) === count) this.link(goal, count);
  }

  /** For a query whose loops find each answer once. Its answers are only ever read all together. */
  append(goal: number, a: number, b = 0, more?: More): void {
    this.answers.push(this.memory, goal, a, b, more);
  }

  /** The goal's first answer, or -1 if it has none. */
  first(goal: number): number {
    while (this.state[goal * 3 + FIRST_ANSWER]! < 0 && this.advance());
    return this.state[goal * 3 + FIRST_ANSWER]!;
  }

  next(answer: number): number {
    while (this.links[answer]! < 0 && this.advance());
    return this.links[answer]!;
  }

  /** The goal's answer with these values, or -1 if it has no such answer. */
  find(goal: number, a = 0, b = 0, more?: More): number {
    let answer = this.answers.get(goal, a, b, more);
    while (answer < 0 && this.advance()) answer = this.answers.get(goal, a, b, more);
    return answer;
  }

  holds(goal: number): boolean {
    return this.first(goal) >= 0;
  }

  /** Whether the goal has an answer that passes `test`. */
  some(goal: number, test: (answer: number) => boolean): boolean {
    let answer = this.first(goal);
    while (answer >= 0 && !test(answer)) answer = this.next(answer);
    return answer >= 0;
  }

  /** Does one step of work, and says whether there was any. */
  advance(): boolean {
    const { peers } = this;
    for (let i = 0; i < peers.length; i++) if (peers[i]!.step()) return true;
    for (let i = 0; i < peers.length; i++) if (peers[i]!.release()) return true;
    return false;
  }

  /** Gives a place in a rule the number under which it can wait here. */
  addSite(site: Waiting): number {
    return this.sites.push(site) - 1;
  }

  addWaiter(site: number, waiter: number): void {
    const at = this.waiterCount * 3;
    if (at + 3 > this.waiters.length) this.waiters = this.memory.grow(this.waiters, at + 3);
    this.waiters[at] = site;
    this.waiters[at + 1] = waiter;
    this.waiterCount++;
  }

  clear(): void {
    const { memory, keys, answers } = this;
    if (this.rowCount + this.waiterCount > MOST_ROWS_KEPT) {
      this.keys = new Tuples(memory, keys.width);
      this.answers = new Tuples(memory, answers.width);
      this.state = new Int32Array(16);
      this.links = new Int32Array(16);
      this.waiters = new Int32Array(16);
    }
    keys.clear();
    answers.clear();
    for (let i = 0; i < this.sites.length; i++) this.sites[i]!.clear();
    this.started = this.passedOn = this.waiterCount = this.admitted = 0;
  }

  /** Makes an answer the last of its goal. */
  protected link(goal: number, answer: number): void {
    if (answer >= this.links.length) this.links = this.memory.grow(this.links, answer + 1);
    const { state, links } = this;
    const at = goal * 3;
    links[answer] = -1;
    if (state[at + FIRST_ANSWER]! < 0) state[at + FIRST_ANSWER] = answer;
    else links[state[at + LAST_ANSWER]!] = answer;
    state[at + LAST_ANSWER] = answer;
  }

  /** Answers go before new goals, as they are what a reader is waiting for. */
  private step(): boolean {
    return this.admitWaiter() || this.passOnNext() || this.startGoal();
  }

  /** Lets out answers that were held back until nothing else was left to do. Says if there were any. */
  protected release(): boolean {
    return false;
  }

  protected passOnNext(): boolean {
    if (this.passedOn === this.answers.count) return false;
    if (this.extend.length + this.sites.length > 0) this.passOn(this.passedOn++);
    else this.passedOn = this.answers.count;
    return true;
  }

  protected passOn(answer: number): void {
    const { extend } = this;
    const goal = this.answers.value(answer, 0);
    for (let i = 0; i < extend.length; i++) extend[i]!(goal, answer);
    for (let at = this.state[goal * 3 + FIRST_WAITER]!; at >= 0; at = this.waiters[at + 2]!)
      this.sites[this.waiters[at]!]!.resume(this.waiters[at + 1]!, answer);
  }

  /** Whether a linked answer has been passed on, so that a later waiter has missed it. */
  protected wasPassedOn(answer: number): boolean {
    return answer < this.passedOn;
  }

  private startGoal(): boolean {
    if (this.started === this.keys.count) return false;
    const { start } = this;
    const goal = this.started++;
    // A goal that wants no columns has at most one answer, so its first proof settles it.
    for (let i = 0; i < start.length && !this.isSettled(goal); i++) start[i]!(goal);
    return true;
  }

  protected isSettled(goal: number): boolean {
    return this.wanted === 0 && this.state[goal * 3 + FIRST_ANSWER]! >= 0;
  }

  /** Gives a new waiter the answers that it has missed, and signs it up for later ones. */
  private admitWaiter(): boolean {
    if (this.admitted === this.waiterCount) return false;
    const at = this.admitted++ * 3;
    const site = this.sites[this.waiters[at]!]!;
    const waiter = this.waiters[at + 1]!;
    const state = site.awaitedBy(waiter) * 3;
    this.waiters[at + 2] = this.state[state + FIRST_WAITER]!;
    this.state[state + FIRST_WAITER] = at;
    let answer = this.state[state + FIRST_ANSWER]!;
    for (; answer >= 0 && this.wasPassedOn(answer); answer = this.links[answer]!)
      site.resume(waiter, answer);
    return true;
  }
}

/** Makes each of the goals do the others' work too, since their answers depend on one another. */
export function recurTogether(...peers: readonly Goals[]): void {
  for (const goals of peers) goals.peers = peers;
}
