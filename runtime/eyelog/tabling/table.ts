// What a fixpoint keeps for one call while it runs: its answers so far, and who waits for more.
import type { Machine } from "../machine.js";
import type { Doubt } from "../searches/deliberation.js";
import type { Term, Var } from "../terms/term.js";
import type { TermList } from "../terms/term-list.js";
import { TermSet } from "../terms/term-set.js";
import type { AnswerIndex } from "./answer-index.js";
import type { Call } from "./call.js";
import { type Consumer, type Producer, Source } from "./source.js";
import { EMPTY_TUPLE } from "./tuple.js";

/** A search that completes tables is no runaway, and the limit on memory bounds how many it does. */
const MAX_FORGIVEN_STEPS = 512;
/** Ground calls share these answers, which saves an array for each. */
const HOLDS: readonly Term[] = [EMPTY_TUPLE];
const FAILS: readonly Term[] = [];
const NO_BINDINGS: readonly Term[] = [];

export class Table extends Source {
  readonly answers = new TermSet();
  /** For the narrower calls that read its answers, if there are any. */
  indexes: AnswerIndex[] | undefined = undefined;
  /** How many tasks are queued that may add to it. */
  tasks = 0;
  /** The steps that its tasks have taken. */
  steps = 0;
  /** Set if an answer, or the lack of one, rests on a guess. */
  doubt: Doubt | undefined = undefined;
  newest: Consumer | undefined = undefined;
  /** It is complete once this is false. */
  mayGrow = true;

  constructor(
    private readonly key: Term,
    readonly number: number,
    private readonly isGround: boolean,
  ) {
    super();
  }

  get terms(): TermList {
    return this.answers.terms;
  }

  /** Hands the answers to the query's tables, and lets the consumers go. */
  complete(m: Machine): void {
    const { terms } = this;
    const answers = this.isGround ? (terms.length > 0 ? HOLDS : FAILS) : terms;
    const entry = m.tables.entryOf(this.key, true);
    entry.complete(answers, true, 0, this.doubt);
    entry.indexes = this.indexes;
    m.forgive(Math.min(this.steps, MAX_FORGIVEN_STEPS));
    this.newest = undefined;
    this.takeIdle();
  }

  isSettled(m: Machine): boolean {
    return isSettled(m, this.isGround, this);
  }

  /**
   * Has a call wait for `source`, which is the table or a selection from it. The bindings to
   * restore are those of `trail` from `start` on.
   */
  suspend(
    call: Call,
    source: Source,
    producer: Producer,
    trail: readonly Var[],
    start: number,
  ): Consumer {
    const length = (trail.length - start) * 2;
    const bindings = length === 0 ? (NO_BINDINGS as Term[]) : new Array<Term>(length);
    for (let at = 0; at < length; at += 2) {
      const variable = trail[start + at / 2]!;
      bindings[at] = variable;
      bindings[at + 1] = variable.value!;
    }
    const { variables, next } = call;
    this.newest = {
      source,
      producer,
      variables,
      next,
      bindings,
      older: this.newest,
      taken: 0,
      nextIdle: undefined,
    };
    if (source.terms.length === 0) source.park(this.newest);
    return this.newest;
  }
}

/** Whether a call is ground, and has the one answer that it can have. */
export function isSettled({ scope }: Machine, isGround: boolean, { terms }: Source): boolean {
  // Among guesses, readers have to stay on record as consumers, for doubts to reach them.
  return isGround && terms.length > 0 && !scope.context.round;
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
