// What a fixpoint keeps for one call while it runs: its answers so far, and who waits for more.
import type { Step } from "../definition.js";
import type { Machine } from "../machine.js";
import type { Doubt } from "../searches/deliberation.js";
import type { Term, Var } from "../terms/term.js";
import { TermSet } from "../terms/term-set.js";
import { type Call, EMPTY_TUPLE } from "./call.js";

/** Clauses that are running for a table. */
export interface Producer {
  readonly table: Table;
  readonly template: Term;
  readonly collect: Step;
}

/** A call that waits for the answers of `table`. */
export interface Consumer {
  readonly table: Table;
  readonly producer: Producer;
  readonly variables: readonly Var[];
  readonly next: Step;
  /** Each variable that was bound when the call was made, followed by its value. */
  readonly bindings: readonly Term[];
  /** The table's previous consumer. */
  readonly older: Consumer | undefined;
  /** How many answers it has had. */
  taken: number;
  nextIdle: Consumer | undefined;
}

/** A search that completes tables is no runaway, and the limit on memory bounds how many it does. */
const MAX_FORGIVEN_STEPS = 512;
/** Ground calls share these answers, which saves an array for each. */
const HOLDS: readonly Term[] = [EMPTY_TUPLE];
const FAILS: readonly Term[] = [];
const NO_BINDINGS: readonly Term[] = [];

export class Table {
  readonly answers = new TermSet();
  /** How many tasks are queued that may add to it. */
  tasks = 0;
  /** The steps that its tasks have taken. */
  steps = 0;
  /** Set if an answer, or the lack of one, rests on a guess. */
  doubt: Doubt | undefined = undefined;
  newest: Consumer | undefined = undefined;
  /** It is complete once this is false. */
  mayGrow = true;
  /** The consumers that have had every answer so far, in the order that they came. */
  private firstIdle: Consumer | undefined = undefined;
  private lastIdle: Consumer | undefined = undefined;

  constructor(
    private readonly key: Term,
    readonly number: number,
    private readonly isGround: boolean,
  ) {}

  /** Hands the answers to the query's tables, and lets the consumers go. */
  complete(m: Machine): void {
    const { terms } = this.answers;
    const answers = this.isGround ? (terms.length > 0 ? HOLDS : FAILS) : terms;
    m.tables.entryOf(this.key, true).complete(answers, true, 0, this.doubt);
    m.forgive(Math.min(this.steps, MAX_FORGIVEN_STEPS));
    this.newest = this.firstIdle = this.lastIdle = undefined;
  }

  /** Whether it is of a ground call, and has the one answer that it can have. */
  isSettled({ scope }: Machine): boolean {
    // Among guesses, readers have to stay on record as consumers, for doubts to reach them.
    return this.isGround && this.answers.terms.length > 0 && !scope.context.round;
  }

  /** The bindings to restore are those of `trail` from `start` on. */
  suspend(call: Call, producer: Producer, trail: readonly Var[], start: number): Consumer {
    const length = (trail.length - start) * 2;
    const bindings = length === 0 ? (NO_BINDINGS as Term[]) : new Array<Term>(length);
    for (let at = 0; at < length; at += 2) {
      const variable = trail[start + at / 2]!;
      bindings[at] = variable;
      bindings[at + 1] = variable.value!;
    }
    const { variables, next } = call;
    this.newest = {
      table: this,
      producer,
      variables,
      next,
      bindings,
      older: this.newest,
      taken: 0,
      nextIdle: undefined,
    };
    if (this.answers.terms.length === 0) this.park(this.newest);
    return this.newest;
  }

  park(consumer: Consumer): void {
    consumer.nextIdle = undefined;
    if (this.lastIdle) this.lastIdle.nextIdle = consumer;
    else this.firstIdle = consumer;
    this.lastIdle = consumer;
  }

  takeIdle(): Consumer | undefined {
    const first = this.firstIdle;
    this.firstIdle = this.lastIdle = undefined;
    return first;
  }
}

/**
 * Completes the tables that no queued task can add to, directly or through another table. Gives
 * the others, and how many consumers it had to look at.
 */
export function completeFinished(m: Machine, tables: readonly Table[]): [Table[], number] {
  spread(
    tables.filter(({ doubt }) => doubt !== undefined),
    (reader, source) => reader.doubt === undefined && (reader.doubt = source.doubt) !== undefined,
  );
  for (const table of tables) table.mayGrow = table.tasks > 0;
  const visited = spread(
    tables.filter(({ mayGrow }) => mayGrow),
    (reader) => !reader.mayGrow && (reader.mayGrow = true),
  );
  for (const table of tables) if (!table.mayGrow) table.complete(m);
  return [tables.filter(({ mayGrow }) => mayGrow), visited];
}

/** Goes from tables to those that read from them, for as long as `mark` finds something to do. */
function spread(pending: Table[], mark: (reader: Table, source: Table) => boolean): number {
  let visited = 0;
  for (let table = pending.pop(); table; table = pending.pop()) {
    for (let consumer = table.newest; consumer; consumer = consumer.older, visited++)
      if (mark(consumer.producer.table, table)) pending.push(consumer.producer.table);
  }
  return visited;
}
