import { deferCall } from "../call.js";
import type { Predicate, Step } from "../definition.js";
import { type Machine, tryEach } from "../machine.js";
import { freeze } from "../terms/copy.js";
import { deref, Struct, type Term, type Var } from "../terms/term.js";
import { TermSet } from "../terms/term-set.js";
import { type Call, instanceOf } from "./call.js";
import type { Group } from "./group.js";
import { isWorthComputing, solveFromModel } from "./model.js";
import { Scope } from "./tables.js";

interface Table {
  readonly answers: TermSet;
  readonly consumers: Consumer[];
  /** The last calls whose answers go straight into this table. */
  delegates?: TermSet;
}

/** A call that waits for a table's answers, with the bindings that were in force when it was made. */
interface Consumer {
  readonly call: Call;
  readonly table: Table;
  readonly producer: Producer;
  readonly variables: readonly Var[];
  readonly values: readonly Term[];
  taken: number;
  isQueued: boolean;
}

/** Clauses that are running for a table. */
interface Producer {
  readonly table: Table;
  readonly template: Term;
  readonly collect: Step;
}

/**
 * Solves a call, and each call within its group that it leads to, by SLG resolution. A task either
 * runs a new call's clauses or feeds answers to a waiting call, and ends by failing. Tasks take
 * turns and the caller gets each answer between them, so even an endless table can be read.
 */
export class Fixpoint extends Scope {
  readonly group: Group;
  private readonly m: Machine;
  private readonly outer: Scope;
  private readonly trailLength: number;
  private readonly calls = new TermSet();
  private readonly tables: Table[] = [];
  private tasks: Step[] = [];
  private laterTasks: Step[] = [];
  private producer: Producer | undefined = undefined;
  private delivered = 0;
  private size = 0;

  /** `given` holds the answers that the caller has already had. */
  constructor(
    private readonly root: Call,
    private readonly given: TermSet,
  ) {
    super(false);
    this.m = root.m;
    this.outer = root.m.scope;
    this.trailLength = root.m.trail.length;
    this.group = root.m.tables.group(root.predicate.group!);
  }

  start(): Step {
    this.tableOf(this.root);
    return this.advance;
  }

  /** Suspends a call that a task has made. */
  consume(call: Call): Step | undefined {
    const { m } = this;
    const known = m.tables.find(call.key)?.answers;
    if (known) return call.replay(known);
    if (this.mayDelegate(call)) return this.delegate(call);

    const table = this.tableOf(call);
    const variables = m.trail.slice(this.trailLength);
    const values = variables.map(({ value }) => value!);
    const producer = this.producer!;
    const consumer = { call, table, producer, variables, values, taken: 0, isQueued: false };
    m.preserveVariables();
    table.consumers.push(consumer);
    if (table.answers.terms.length > 0) this.wake(consumer);
    return undefined;
  }

  private readonly advance: Step = () => {
    const { m, root, given } = this;
    m.scope = this.outer;
    m.current = root.predicate;
    m.step();
    const answers = this.tables[0]!.answers.terms;
    while (this.delivered < answers.length) {
      const answer = answers[this.delivered++]!;
      if (given.find(answer) >= 0) continue;
      m.offer(this.advance);
      return root.deliver(answer);
    }
    if (this.tasks.length === 0) [this.tasks, this.laterTasks] = [this.laterTasks.reverse(), []];
    const task = this.tasks.pop();
    if (task === undefined) return this.complete();
    if (root.model && isWorthComputing(m, this.group)) return this.switchToModel();
    m.offer(this.advance);
    m.scope = this;
    return task;
  };

  private tableOf({ key, predicate, variables }: Call): Table {
    const number = this.calls.intern(key);
    if (number < this.tables.length) return this.tables[number]!;
    const table = { answers: new TermSet(), consumers: [] };
    this.tables.push(table);
    if (variables.length > 0) this.group.openCalls++;
    this.schedule(table, predicate, key);
    return table;
  }

  private schedule(table: Table, predicate: Predicate, key: Term): void {
    const { m } = this;
    this.grow(predicate);
    this.laterTasks.push(() => {
      const { args, template } = instanceOf(m, key);
      const collect: Step = () => this.add(table, predicate, template);
      this.producer = { table, template, collect };
      return deferCall(m, predicate, this.root.depth + 1, args, collect);
    });
  }

  /**
   * A clause's last call needs no table if its answers are the clause's own. That keeps right
   * recursion linear, where a table for each node of a path would hold the rest of the path.
   */
  private mayDelegate({ next, variables, key }: Call): boolean {
    const { collect, template } = this.producer!;
    if (next !== collect || variables.length === 0 || this.calls.find(key) >= 0) return false;
    const wanted = template instanceof Struct ? template.args : [template];
    return (
      wanted.length === variables.length &&
      wanted.every((each, at) => deref(each) === variables[at])
    );
  }

  private delegate({ key, predicate }: Call): undefined {
    const { table } = this.producer!;
    if ((table.delegates ??= new TermSet()).add(key)) this.schedule(table, predicate, key);
    return undefined;
  }

  private add(table: Table, predicate: Predicate, template: Term): undefined {
    const { m } = this;
    const { visited } = m;
    this.group.work++;
    if (!table.answers.add(freeze(template, m))) return undefined;
    m.keep(visited);
    this.grow(predicate);
    this.group.largestTable = Math.max(this.group.largestTable, table.answers.terms.length);
    for (const consumer of table.consumers) if (!consumer.isQueued) this.wake(consumer);
    return undefined;
  }

  private grow(predicate: Predicate): void {
    if (++this.size <= this.m.limits.answers) return;
    this.m.current = predicate;
    this.m.exceed("answers");
  }

  private wake(consumer: Consumer): void {
    const { m } = this;
    consumer.isQueued = true;
    this.laterTasks.push(() => {
      const { call, table, variables, values, taken } = consumer;
      const answers = table.answers.terms;
      consumer.isQueued = false;
      consumer.taken = answers.length;
      this.producer = consumer.producer;
      variables.forEach((variable, at) => m.bind(variable, values[at]!));
      return tryEach(m, taken, answers.length, (at) => call.accept(answers[at]!), call.next);
    });
  }

  private complete(): undefined {
    this.tables.forEach(({ answers }, number) => {
      const entry = this.m.tables.entryOf(this.calls.terms[number]!, true);
      entry.answers = answers.terms;
      entry.isThinned = true;
    });
    return undefined;
  }

  private switchToModel(): Step | undefined {
    const { m, root, given } = this;
    for (const answer of this.tables[0]!.answers.terms) given.add(answer);
    const { args, template } = instanceOf(m, root.key);
    return solveFromModel(m, root.model!, root.predicate, root.depth, args, () => {
      const answer = freeze(template, m);
      return given.find(answer) < 0 ? root.deliver(answer) : undefined;
    });
  }
}
