// What a fixpoint keeps for one call while it runs: its answers so far, and who waits for more.
import type { Step } from "../definition.js";
import type { Machine } from "../machine.js";
import type { Doubt } from "../searches/deliberation.js";
import type { Term, Var } from "../terms/term.js";
import { TermSet } from "../terms/term-set.js";
import type { Call } from "./call.js";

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

const NO_BINDINGS: readonly Term[] = [];

export class Table {
  readonly answers = new TermSet();
  /** Set if an answer, or the lack of one, rests on a guess. */
  doubt: Doubt | undefined = undefined;
  newest: Consumer | undefined = undefined;
  /** The consumers that have had every answer so far, in the order that they came. */
  private firstIdle: Consumer | undefined = undefined;
  private lastIdle: Consumer | undefined = undefined;

  constructor(private readonly isGround: boolean) {}

  /** Its answers, if there can be no more: a ground call has at most one. */
  settled({ scope }: Machine): readonly Term[] | undefined {
    const { terms } = this.answers;
    // Among guesses, readers have to stay on record as consumers, for doubts to reach them.
    return this.isGround && terms.length > 0 && !scope.context.round ? terms : undefined;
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

/** A table that has read from a doubtful one is doubtful too. */
export function spreadDoubts(tables: readonly Table[]): void {
  const pending = tables.filter(({ doubt }) => doubt !== undefined);
  for (let table = pending.pop(); table; table = pending.pop()) {
    for (let consumer = table.newest; consumer; consumer = consumer.older) {
      const reader = consumer.producer.table;
      if (reader.doubt) continue;
      reader.doubt = table.doubt;
      pending.push(reader);
    }
  }
}
