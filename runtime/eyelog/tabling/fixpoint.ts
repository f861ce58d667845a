import { deferCall } from "../call.js";
import type { Predicate, Step } from "../definition.js";
import type { Machine } from "../machine.js";
import { Scope } from "../scope.js";
import type { Doubt } from "../searches/deliberation.js";
import { freeze } from "../terms/copy.js";
import { deref, Struct, type Term, type Var } from "../terms/term.js";
import { TermSet } from "../terms/term-set.js";
import { Agenda } from "./agenda.js";
import { acceptEach, type Call, instanceOf } from "./call.js";
import type { Group } from "./group.js";
import { isWorthComputing, solveFromModel } from "./model.js";
import type { Consumer, Producer, Source } from "./source.js";
import { type Narrowing, select } from "./subsumption.js";
import { completeFinished, isSettled, Table } from "./table.js";

/** Starting a task, or keeping a new answer, takes about as long as this many steps. */
const STEPS_PER_ENTRY = 16;
const FEWEST_TASKS_PER_LOOK = 32;

/**
 * Solves a call, and each call within its group that it leads to, by SLG resolution. A task either
 * runs a new call's clauses or feeds answers to a waiting call, and ends by failing. Tasks take
 * turns and the caller gets each answer between them, so even an endless table can be read. A table
 * is completed soon after its last answer, so that later calls to it need not wait.
 */
export class Fixpoint extends Scope {
  declare readonly group: Group;
  private readonly m: Machine;
  private readonly trailLength: number;
  private readonly calls = new TermSet();
  /** By the number of its call. A complete table is dropped, as the query has its answers. */
  private readonly tables: (Table | undefined)[] = [];
  private readonly rootTable: Table;
  private incomplete: Table[] = [];
  /** How many more tasks run before the next look for tables that are complete. */
  private tasksUntilLook = FEWEST_TASKS_PER_LOOK;
  /** The last calls that have no table of their own, and the table that each one fills. */
  private readonly delegates = new TermSet();
  private readonly delegators: Table[] = [];
  private readonly agenda = new Agenda<Step | Consumer>();
  private producer: Producer | undefined = undefined;
  /** The machine's steps and doubt when the running task began. */
  private taskStart = 0;
  private doubtBefore: Doubt | undefined = undefined;
  /** The steps that its tasks have taken for the caller, and may still take ahead of it. */
  private work = 0;
  private lead = 0;
  private delivered = 0;
  private size = 0;
  private isComplete = false;
  /** Whether some call reads the table of a more general one. */
  private hasNarrowed = false;

  /** `given` holds the answers that the caller has already had. */
  constructor(
    private readonly root: Call,
    private readonly predicate: Predicate,
    private readonly depth: number,
    private readonly given = new TermSet(),
  ) {
    super(false, root.m.scope.context, root.m.tables.group(predicate.group!));
    this.m = root.m;
    this.trailLength = root.m.trail.length;
    this.rootTable = this.tableOf(root, predicate);
  }

  /**
   * `not` and `once` leave at the first answer, and the next such call would begin anew. So the
   * steps lost that way are lent to a later fixpoint, to finish in before it gives any answer.
   */
  start(): Step {
    const { group } = this;
    if (group.unfinishedWork > 2 * group.longestLead) {
      this.lead = group.longestLead = group.unfinishedWork;
      group.unfinishedWork = 0;
    }
    return this.advance;
  }

  /** Suspends a call that a task has made. */
  consume(call: Call, predicate: Predicate): Step | undefined {
    const { m } = this;
    const known = m.tables.find(call.key)?.read(m);
    if (known) return call.replay(known);
    const existing = this.findTable(call.key);
    if (existing?.isSettled(m)) return call.replay(existing.terms);
    if (existing) return this.suspend(call, existing, existing);

    const read = (narrowing: Narrowing): Step | undefined => this.narrow(call, narrowing);
    const narrowed = this.group.subsumption.find(predicate, call, read);
    if (narrowed) return narrowed();
    if (this.delegate(call, predicate)) return undefined;
    const table = this.tableOf(call, predicate);
    return this.suspend(call, table, table);
  }

  /** The step that answers a call from the general one, if that has a table. */
  private narrow(call: Call, narrowing: Narrowing): Step | undefined {
    const { m } = this;
    const table = this.findTable(narrowing.general);
    if (!table) {
      const known = m.tables.readNarrowed(m, narrowing);
      return known && (() => call.replay(known));
    }
    this.hasNarrowed = true;
    const selection = select(table.terms, (table.indexes ??= []), narrowing);
    return isSettled(m, call.variables.length === 0, selection)
      ? () => call.next
      : () => this.suspend(call, table, selection);
  }

  private suspend(call: Call, table: Table, source: Source): undefined {
    const { m } = this;
    const consumer = table.suspend(call, source, this.producer!, m.trail, this.trailLength);
    m.preserveVariables();
    if (source.terms.length > 0) this.wake(consumer);
    return undefined;
  }

  private findTable(key: Term): Table | undefined {
    const number = this.calls.find(key);
    return number < 0 ? undefined : this.tables[number];
  }

  private readonly advance: Step = () => {
    const { m, root, given } = this;
    m.current = this.predicate;
    m.step();
    this.endTask();
    if (this.hasNarrowed && !this.group.subsumption.isSound) return this.startAgain();
    if (this.agenda.size === 0 ? !this.isComplete : --this.tasksUntilLook < 0) this.complete();

    const { answers } = this.rootTable;
    while ((this.lead <= 0 || this.isComplete) && this.delivered < answers.terms.length) {
      const answer = answers.terms.at(this.delivered++)!;
      if (given.find(answer) >= 0) continue;
      m.offer(this.advance);
      return root.deliver(answer);
    }
    if (this.isComplete) return undefined;
    if (this.group.model && isWorthComputing(m, this.group)) return this.switchToModel();
    m.offer(this.advance);
    m.scope = this;
    this.taskStart = m.work;
    this.doubtBefore = m.doubt;
    const task = this.agenda.take();
    return typeof task === "function" ? task : this.feed(task);
  };

  private endTask(): void {
    const { m, producer } = this;
    if (!producer) return;
    this.producer = undefined;
    producer.table.tasks--;
    if (m.doubt !== this.doubtBefore) producer.table.doubt = m.doubt;
    const steps = m.work - this.taskStart;
    producer.table.steps += steps;
    if (this.lead > 0) return void (this.lead -= steps);
    this.work += steps;
    this.group.unfinishedWork += steps;
  }

  private tableOf(call: Call, predicate: Predicate): Table {
    const { key, variables } = call;
    this.group.subsumption.noteTable(predicate, call);
    const table = new Table(key, this.calls.intern(key), variables.length === 0);
    this.tables[table.number] = table;
    this.incomplete.push(table);
    if (variables.length > 0) this.group.openCalls++;
    this.schedule(table, predicate, key);
    return table;
  }

  private schedule(table: Table, predicate: Predicate, key: Term): void {
    const { m } = this;
    this.grow(predicate);
    table.tasks++;
    this.agenda.add(() => {
      const { args, template } = instanceOf(m, key);
      const collect: Step = () => this.add(table, predicate, template);
      this.producer = { table, template, collect };
      return deferCall(m, predicate, this.depth + 1, args, collect);
    });
  }

  /**
   * A clause's last call needs no table if its answers are the clause's own. That keeps right
   * recursion linear, where a table for each node of a path would hold the rest of the path. A call
   * that a second table makes gets one after all, so that its work is not done for each.
   */
  private delegate({ next, variables, key }: Call, predicate: Predicate): boolean {
    const { collect, template, table } = this.producer!;
    if (next !== collect || variables.length === 0 || !isTupleOf(template, variables)) return false;
    const number = this.delegates.intern(key);
    if (number < this.delegators.length) return this.delegators[number] === table;
    this.delegators.push(table);
    this.schedule(table, predicate, key);
    return true;
  }

  private add(table: Table, predicate: Predicate, template: Term): undefined {
    const { m, group } = this;
    const { visited } = m;
    group.work++;
    const answer = freeze(template, m);
    if (!table.answers.add(answer)) return undefined;
    m.keep(visited);
    this.grow(predicate);
    group.largestTable = Math.max(group.largestTable, table.answers.terms.length);
    group.subsumption.noteAnswer(answer);
    this.wakeIdle(table);
    if (table.indexes) for (const index of table.indexes) this.wakeIdle(index.add(answer));
    return undefined;
  }

  private grow(predicate: Predicate): void {
    this.m.advance(STEPS_PER_ENTRY);
    if (++this.size <= this.m.limits.answers) return;
    this.m.current = predicate;
    this.m.exceed("answers");
  }

  private wakeIdle(source: Source): void {
    for (let consumer = source.takeIdle(); consumer; consumer = consumer.nextIdle)
      this.wake(consumer);
  }

  private wake(consumer: Consumer): void {
    consumer.producer.table.tasks++;
    this.agenda.add(consumer);
  }

  private feed(consumer: Consumer): Step | undefined {
    const { m } = this;
    const { source, variables, bindings, taken, next } = consumer;
    this.producer = consumer.producer;
    if (consumer.producer.table.isSettled(m)) return undefined;
    const answers = source.terms;
    consumer.taken = answers.length;
    source.park(consumer);
    for (let at = 0; at < bindings.length; at += 2) m.bind(bindings[at] as Var, bindings[at + 1]!);
    return acceptEach(m, variables, answers, taken, next);
  }

  private complete(): void {
    const [incomplete, visited] = completeFinished(this.m, this.incomplete);
    for (const { mayGrow, number } of this.incomplete)
      if (!mayGrow) this.tables[number] = undefined;
    this.incomplete = incomplete;
    // Looking takes a share of the time that does not grow with the number of tables.
    this.tasksUntilLook = FEWEST_TASKS_PER_LOOK + ((incomplete.length + visited) >> 5);
    this.isComplete = incomplete.length === 0;
    if (this.isComplete) this.group.unfinishedWork -= this.work;
  }

  /** All the answers that the caller has had. */
  private allGiven(): TermSet {
    for (let at = 0; at < this.delivered; at++) this.given.add(this.rootTable.terms.at(at)!);
    return this.given;
  }

  /** What it has derived is true, but narrowed calls may have missed answers. */
  private startAgain(): Step {
    return new Fixpoint(this.root, this.predicate, this.depth, this.allGiven()).start();
  }

  private switchToModel(): Step | undefined {
    const { m, root } = this;
    const given = this.allGiven();
    const { args, template } = instanceOf(m, root.key);
    return solveFromModel(m, this.group.model!, this.predicate, this.depth, args, () => {
      const answer = freeze(template, m);
      return given.find(answer) < 0 ? root.deliver(answer) : undefined;
    });
  }
}

function isTupleOf(template: Term, variables: readonly Var[]): boolean {
  const wanted = template instanceof Struct ? template.args : [template];
  return (
    wanted.length === variables.length && wanted.every((each, at) => deref(each) === variables[at])
  );
}
