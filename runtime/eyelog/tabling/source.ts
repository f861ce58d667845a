import type { Step } from "../definition.js";
import type { Term, Var } from "../terms/term.js";
import type { TermList } from "../terms/term-list.js";
import type { Table } from "./table.js";

/** Clauses that are running for a table. */
export interface Producer {
  readonly table: Table;
  readonly template: Term;
  readonly collect: Step;
}

/** A call that waits for the answers of `source`. */
export interface Consumer {
  readonly source: Source;
  readonly producer: Producer;
  readonly variables: readonly Var[];
  readonly next: Step;
  /** Each variable that was bound when the call was made, followed by its value. */
  readonly bindings: readonly Term[];
  /** The previous consumer of the same table. */
  readonly older: Consumer | undefined;
  /** How many answers it has had. */
  taken: number;
  nextIdle: Consumer | undefined;
}

/** Answers that may still grow, and the calls that have had them all and wait for more. */
export abstract class Source {
  private firstIdle: Consumer | undefined = undefined;
  private lastIdle: Consumer | undefined = undefined;

  abstract get terms(): TermList;

  park(consumer: Consumer): void {
    consumer.nextIdle = undefined;
    if (this.lastIdle) this.lastIdle.nextIdle = consumer;
    else this.firstIdle = consumer;
    this.lastIdle = consumer;
  }

  /** The first of the waiting calls, which leads to the others in the order that they came. */
  takeIdle(): Consumer | undefined {
    const first = this.firstIdle;
    this.firstIdle = this.lastIdle = undefined;
    return first;
  }
}
