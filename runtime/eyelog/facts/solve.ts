import type { Predicate, Step } from "../definition.js";
import { invoke, type Machine } from "../machine.js";
import { deref, sameScalar, type Term, Var } from "../terms/term.js";
import type { ClauseTable } from "./clause-table.js";

/** A long scan counts towards the limit on steps. */
const ROWS_PER_CHARGE = 1024;

/** Walks the rows that a call may match, as far as its atoms and integers tell. */
class Cursor {
  readonly table: ClauseTable;
  private readonly rows: readonly number[] | undefined;
  private readonly count: number;
  private at = 0;

  /** `args` are dereferenced. */
  constructor(
    private readonly m: Machine,
    predicate: Predicate,
    private readonly args: readonly Term[],
  ) {
    this.table = m.facts.database.tableOf(predicate);
    this.rows = this.table.candidates(args);
    this.count = this.table.countAt(m.facts.version);
  }

  /** The next row, or -1. */
  next(): number {
    const { rows, count } = this;
    for (;;) {
      if (rows && this.at >= rows.length) return -1;
      const row = rows ? rows[this.at]! : this.at;
      if (row >= count) return -1;
      if (++this.at % ROWS_PER_CHARGE === 0) this.m.charge(ROWS_PER_CHARGE);
      if (this.mayMatch(row)) return row;
    }
  }

  private mayMatch(row: number): boolean {
    const { args } = this;
    const { cells } = this.table;
    for (let at = 0; at < args.length; at++) {
      const left = cells[row * args.length + at]!;
      const right = args[at]!;
      if (typeof right !== "object") {
        if (!sameScalar(right, left) && !(left instanceof Var)) return false;
      } else if (typeof left !== "object" && !(right instanceof Var)) return false;
    }
    return true;
  }
}

/** Tries the clauses that a predicate keeps as data, the added facts among them. */
export function solveRows(
  m: Machine,
  predicate: Predicate,
  depth: number,
  call: readonly Term[],
  next: Step,
): Step | undefined {
  if (!predicate.solve) m.report(predicate);
  const args = new Array<Term>(call.length);
  for (let at = 0; at < args.length; at++) args[at] = deref(call[at]!);
  const cursor = new Cursor(m, predicate, args);
  m.step();
  const first = cursor.next();
  if (first < 0) return undefined;
  const search = new RowSearch(m, predicate, depth, args, next, cursor, first);
  if (predicate.rules === undefined) return search.tryRows();
  // A rule may call rules, so it starts from an empty stack.
  m.countCall(predicate, depth);
  return search.resumption();
}

/** A call to rows. Looking one row ahead leaves no choice behind after the last match. */
class RowSearch {
  private resume: Step | undefined = undefined;

  constructor(
    private readonly m: Machine,
    private readonly predicate: Predicate,
    private readonly depth: number,
    private readonly args: readonly Term[],
    private readonly next: Step,
    private readonly cursor: Cursor,
    private following: number,
  ) {}

  tryRows(): Step | undefined {
    const { m, args, cursor } = this;
    const { cells, rules } = cursor.table;
    while (this.following >= 0) {
      m.step();
      const row = this.following;
      const following = (this.following = cursor.next());
      const rule = row < rules.length ? rules[row] : undefined;
      if (rule) {
        if (following >= 0) m.offer(this.resumption());
        m.current = this.predicate;
        return invoke(rule.solve, m, this.depth, [...args, ...rule.constants, this.next]);
      }
      const mark = m.attempt(following + 1);
      if (unifyAll(m, cells, row * args.length, args)) {
        if (following >= 0) m.settle(mark, this.resumption());
        return this.next;
      }
      m.undo(mark);
    }
    return undefined;
  }

  /** Made when it is first needed, as most calls match one row. */
  resumption(): Step {
    return (this.resume ??= this.tryRows.bind(this));
  }
}

function unifyAll(m: Machine, cells: Term[], start: number, args: readonly Term[]): boolean {
  for (let at = 0; at < args.length; at++) {
    const arg = args[at]!;
    if (typeof arg !== "object") continue;
    if (arg instanceof Var && arg.value === undefined) m.bind(arg, cells[start + at]!);
    else if (!m.unify(arg, cells[start + at]!)) return false;
  }
  return true;
}

const STEPS_PER_LOOKUP = 3;
const ANYTHING = /* @__PURE__ */ new Var(0);

/**
 * For a direct function: the arguments of the first fact that has the `known` ones. `onlyFact` also
 * gives the function up if there is a second.
 */
export function firstFact(m: Machine, predicate: Predicate, known: Known): Term[] | undefined {
  return findFact(m, predicate, known, false);
}

export function onlyFact(m: Machine, predicate: Predicate, known: Known): Term[] | undefined {
  return findFact(m, predicate, known, true);
}

type Known = readonly (Term | undefined)[];

function findFact(
  m: Machine,
  predicate: Predicate,
  known: Known,
  mustBeAlone: boolean,
): Term[] | undefined {
  const { direct } = m;
  const args = new Array<Term>(known.length);
  for (let at = 0; at < args.length; at++) {
    const arg = known[at];
    args[at] = arg === undefined ? ANYTHING : direct.read(arg);
  }
  if (direct.hasGivenUp) return undefined;
  m.advance(STEPS_PER_LOOKUP);
  const cursor = new Cursor(m, predicate, args);
  let found = -1;
  for (let row = cursor.next(); row >= 0 && !direct.hasGivenUp; row = cursor.next()) {
    if (!areSame(m, cursor.table.cells, row * args.length, args)) continue;
    if (found >= 0) direct.giveUp();
    found = row;
    if (!mustBeAlone) break;
  }
  return found < 0 ? undefined : cursor.table.argumentsAt(found);
}

/** The cursor has compared the atoms and integers already. */
function areSame({ direct }: Machine, cells: Term[], start: number, args: Term[]): boolean {
  for (let at = 0; at < args.length; at++) {
    const arg = args[at]!;
    if (typeof arg === "object" && arg !== ANYTHING && !direct.same(arg, cells[start + at]!))
      return false;
  }
  return true;
}
