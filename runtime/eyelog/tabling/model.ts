// The bridge to the Datalog engine: terms go in as symbols for their printed form, and rows come
// back as answers.
import { Memory } from "../../datalog/memory.js";
import { Rows } from "../../datalog/rows.js";
import { Store } from "../../datalog/store.js";
import { Symbols } from "../../datalog/symbols.js";
import { BudgetError } from "../../errors.js";
import { BUILTINS } from "../builtins/index.js";
import { callPredicate } from "../call.js";
import { openScope } from "../control.js";
import type { Model, Predicate, Step } from "../definition.js";
import { halt, type Machine, tryEach } from "../machine.js";
import { constant } from "../terms/constant.js";
import { freeze, isFrozenGround } from "../terms/copy.js";
import { indicator, print } from "../terms/print.js";
import { deref, type Term, Var } from "../terms/term.js";
import type { Group } from "./group.js";

/** Tabling gives way once it has been asked about one in this many of the values at hand. */
const BROAD_SHARE = 64;
/** With fewer answers than this for each call, tabling is as cheap as the model. */
const WORK_PER_CALL = 32;

/** Whether bound calls have asked for so much that the whole model cannot be much larger. */
export function isWorthComputing(m: Machine, { openCalls, work, largestTable }: Group): boolean {
  return (
    !m.settings.avoidsJoins &&
    openCalls >= BROAD_SHARE &&
    openCalls * BROAD_SHARE >= Math.max(largestTable, m.facts.database.size) &&
    work >= openCalls * WORK_PER_CALL
  );
}

export function solveFromModel(
  m: Machine,
  model: Model,
  predicate: Predicate,
  depth: number,
  args: readonly Term[],
  next: Step,
): Step | undefined {
  const known = m.facts.computed.get(model);
  if (known) return known.solve(m, predicate, args, next);

  const relations = new Relations(m);
  for (const member of model.members) relations.supplyFacts(m, member);
  const loadFrom = (position: number): Step | undefined => {
    const input = model.inputs[position];
    if (input) return relations.supplyAnswers(m, input, depth, () => loadFrom(position + 1));
    m.current = predicate;
    relations.evaluate(m, model);
    m.facts.computed.set(model, relations);
    return relations.solve(m, predicate, args, next);
  };
  return () => loadFrom(0);
}

/** The rows of one model. */
export class Relations {
  private readonly store = new Store();
  private readonly terms: (Term | undefined)[] = [];
  /** Spares printing the atoms and integers that have been seen before. */
  private readonly scalars = new Map<Term, number>();
  private readonly outputs = new Map<Predicate, Rows>();

  constructor({ settings }: Machine) {
    this.store.mayAllocate = settings.mayAllocate;
    this.store.runsOnce = true;
    this.store.symbols = new Symbols(new Memory("the table of terms", this.store));
  }

  supplyFacts(m: Machine, predicate: Predicate): void {
    const input = this.inputFor(predicate);
    const table = m.facts.database.tableOf(predicate);
    for (let row = 0, count = table.countAt(m.facts.version); row < count; row++)
      if (!table.rules[row]) this.append(m, input, table.argumentsAt(row));
  }

  supplyAnswers(m: Machine, predicate: Predicate, depth: number, next: Step): Step | undefined {
    const input = this.inputFor(predicate);
    const args = Array.from({ length: predicate.arity }, () => m.fresh());
    openScope(m, "distinct", next);
    return callPredicate(m, predicate, depth + 1, args, () => void this.append(m, input, args));
  }

  evaluate(m: Machine, { evaluate, members, tests }: Model): void {
    for (const test of tests) {
      const builtin = BUILTINS.get(test)!;
      this.store.externs.set(test, (...symbols) => {
        const args = symbols.map((symbol) => this.termOf(symbol));
        return Number(builtin.solve(m, args, halt) !== undefined);
      });
    }
    const derived = this.withinLimits(m, evaluate);
    for (const member of members)
      this.outputs.set(member, derived[indicator(member.name, member.arity)]!);
    this.store.inputs.clear();
    this.store.externs.clear();
  }

  solve(m: Machine, predicate: Predicate, call: readonly Term[], next: Step): Step | undefined {
    const rows = this.outputs.get(predicate)!;
    const keyColumns: number[] = [];
    const key: number[] = [];
    const open: Term[] = [];
    call.forEach((arg, column) => {
      const frozen = freeze(arg, m);
      if (!isFrozenGround(frozen)) return open.push(deref(arg));
      keyColumns.push(column);
      return key.push(this.scalars.get(frozen) ?? this.store.symbols.find(print(frozen)));
    });
    if (key.length === 0) return this.scan(m, rows.data, 0, rows.count, open, next);
    if (key.includes(-1)) return undefined;

    const index = rows.indexBy(keyColumns);
    const group = index.findTuple(key);
    const [start, end] = [index.start(group) / index.width, index.end(group) / index.width];
    return this.scan(m, index.values, start, end, open, next);
  }

  private withinLimits(m: Machine, evaluate: Model["evaluate"]): Record<string, Rows> {
    this.store.startRun({ budget: { rows: m.settings.maxRows }, onProgress: () => m.poll() });
    try {
      return evaluate(this.store);
    } catch (error) {
      if (error instanceof BudgetError) m.exceed("answers");
      throw error;
    } finally {
      this.store.startRun();
    }
  }

  /** Unifies `open` with each row from `start` up to `end`. */
  private scan(
    m: Machine,
    values: Int32Array,
    start: number,
    end: number,
    open: readonly Term[],
    next: Step,
  ): Step | undefined {
    const attempt = (row: number): boolean => {
      for (let column = 0; column < open.length; column++) {
        const arg = open[column]!;
        const value = this.termOf(values[row * open.length + column]!);
        if (arg instanceof Var && arg.value === undefined) m.bind(arg, value);
        else if (!m.unify(arg, value)) return false;
      }
      return true;
    };
    return tryEach(m, start, end, attempt, next);
  }

  private inputFor({ name, arity }: Predicate): Rows {
    const rows = new Rows(this.store, indicator(name, arity), arity);
    this.store.inputs.set(indicator(name, arity), rows);
    return rows;
  }

  private append(m: Machine, rows: Rows, args: readonly Term[]): void {
    const data = rows.reserve(args.length);
    for (const arg of args) data[rows.length++] = this.symbolOf(m, freeze(arg, m));
  }

  private symbolOf(m: Machine, term: Term): number {
    let symbol = this.scalars.get(term);
    if (symbol !== undefined) return symbol;
    symbol = this.store.symbols.intern(print(term, m));
    this.terms[symbol] = term;
    if (typeof term !== "object") this.scalars.set(term, symbol);
    return symbol;
  }

  /** A symbol that no input brought is a constant in a rule. */
  private termOf(symbol: number): Term {
    return (this.terms[symbol] ??= constant(this.store.symbols.text(symbol)));
  }
}
