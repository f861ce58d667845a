// Support for direct functions: predicates compiled to plain functions that return their results.
//
// Such a function binds nothing and leaves no choice, so it can be given up at any point, and the
// call is then solved by the predicate's clauses as if it had never run. It is given up when it
// meets an unbound variable, a second answer or too deep a stack. Nothing is thrown:
// a flag is set, the calls still to come fail at once, and whoever started it discards the result.
import type { Predicate } from "./definition.js";
import type { Machine } from "./machine.js";
import {
  Cons,
  deref,
  isCompound,
  isStruct,
  NIL,
  sameLiteral,
  sameScalar,
  Struct,
  type Term,
  Var,
} from "./terms/term.js";

/** How deep functions may call one another. One with many locals counts for more than one. */
const MAX_DEPTH = 1200;
/** Comparing terms recurses this far. Deeper ones are left to unification. */
const MAX_TERM_DEPTH = 200;
/** A function makes about this many calls in the time of one step of the machine. */
const CALLS_PER_STEP = 4;
const CALLS_PER_CHARGE = 1024 * CALLS_PER_STEP;
/** The steps that a function which may never end is given at first. */
const FIRST_PATIENCE = 1 << 16;
const MAX_PENALTY = 1024;

/** How a predicate's functions have fared in this query. */
class Record {
  /** How many more calls go straight to the clauses. */
  rest = 0;
  /** Whether its functions would overlook added facts. */
  isBarred = false;
  penalty = 1;
  patience = FIRST_PATIENCE;
}

export class Direct {
  hasGivenUp = false;
  /** The results of the last call, but for the first, which it returned. */
  readonly more: Term[] = ["", ""];
  private fuel = CALLS_PER_CHARGE;
  /** What `fuel` was when the function was given up. */
  private unspent = 0;
  private start = 0;
  private deadline = Infinity;
  private record = new Record();
  private readonly records: (Record | undefined)[] = [];

  constructor(
    private readonly m: Machine,
    private readonly addedFacts: Uint8Array,
  ) {}

  /**
   * Whether to try a function for this call. If so, `end` must follow. One that `mayLoop` is given
   * up after a while, so that tabling gets a chance to find a cycle.
   */
  begin(predicate: Predicate, mayLoop = false): boolean {
    const record = (this.records[predicate.id] ??= this.firstRecord(predicate));
    if (record.rest > 0) {
      if (!record.isBarred) record.rest--;
      return false;
    }
    this.m.current = predicate;
    this.record = record;
    if (this.hasGivenUp) this.fuel = this.unspent;
    this.hasGivenUp = false;
    this.start = this.m.work - this.fuel / CALLS_PER_STEP;
    this.deadline = mayLoop ? this.m.work + record.patience : Infinity;
    return true;
  }

  /** Whether the function's result stands. */
  end(): boolean {
    if (this.hasGivenUp) this.backOff();
    else this.record.penalty = 1;
    return !this.hasGivenUp;
  }

  /** Counts a call, and says whether it must fail because the function has been given up. */
  stops(depth: number): boolean {
    return (--this.fuel < 0 || depth > MAX_DEPTH) && this.mustStop(depth);
  }

  giveUp(): void {
    if (!this.hasGivenUp) this.unspent = this.fuel;
    this.hasGivenUp = true;
    this.fuel = 0;
  }

  // The methods that generated code calls most are tiny, so that the engine always inlines them.

  /** The value of a term whose outermost symbol is needed. */
  read(term: Term): Term {
    return term instanceof Var ? this.valueOf(term) : term;
  }

  /** The value of a term that is needed whole. */
  ground(term: Term): Term {
    return typeof term === "object" ? this.wholeValueOf(term) : term;
  }

  cell(term: Term): Cons | undefined {
    if (term instanceof Cons) return term;
    const value = this.read(term);
    return value instanceof Cons ? value : undefined;
  }

  struct(term: Term, name: string, arity: number): Struct | undefined {
    const value = term instanceof Struct ? term : this.read(term);
    return isStruct(value, name, arity) ? value : undefined;
  }

  private valueOf(variable: Var): Term {
    const term = deref(variable);
    if (term instanceof Var) this.giveUp();
    return term;
  }

  private wholeValueOf(input: Term): Term {
    const term = deref(input);
    if (typeof term === "object" && !this.isGround(term, MAX_TERM_DEPTH)) this.giveUp();
    return term;
  }

  /** The value of a list whose cells are needed, but not its items. */
  spine(list: Term): Term {
    let rest = this.read(list);
    for (let length = 1; rest instanceof Cons; this.m.checkSize(++length))
      rest = this.read(rest.tail);
    return list;
  }

  is(term: Term, constant: string | number): boolean {
    return sameScalar(constant, this.read(term));
  }

  isAmong(item: Term, list: Term): boolean {
    return this.timesAmong(item, list) > 0;
  }

  isOnceAmong(item: Term, list: Term): boolean {
    const times = this.timesAmong(item, list);
    if (times > 1) this.giveUp();
    return times > 0;
  }

  isNotAmong(item: Term, list: Term): boolean {
    return this.timesAmong(item, list) === 0;
  }

  /** It is -1 if the list is not proper. */
  private timesAmong(item: Term, list: Term): number {
    let times = 0;
    let rest = this.read(list);
    for (let length = 1; rest instanceof Cons; this.m.checkSize(++length)) {
      if (this.same(item, rest.head)) times++;
      this.fuel--;
      rest = this.read(rest.tail);
    }
    return sameScalar(NIL, rest) ? times : -1;
  }

  /** Whether two terms unify, as long as that binds nothing. */
  same(left: Term, right: Term): boolean {
    return typeof left === "number" && typeof right === "number"
      ? left === right
      : this.sameWithin(left, right, MAX_TERM_DEPTH);
  }

  private sameWithin(leftInput: Term, rightInput: Term, room: number): boolean {
    let left = deref(leftInput);
    let right = deref(rightInput);
    if (typeof left !== "object" && typeof right !== "object") return sameScalar(left, right);
    for (let length = 1; left !== right; this.m.checkSize(++length)) {
      if (left instanceof Var || right instanceof Var || room === 0) this.giveUp();
      if (this.hasGivenUp || typeof left !== "object") return false;
      if (left instanceof Struct)
        return right instanceof Struct && this.sameArguments(left, right, room);
      if (!(left instanceof Cons)) return sameLiteral(left, right);
      if (!(right instanceof Cons) || !this.sameWithin(left.head, right.head, room - 1))
        return false;
      left = deref(left.tail);
      right = deref(right.tail);
    }
    return true;
  }

  private sameArguments({ name, args }: Struct, right: Struct, room: number): boolean {
    if (name !== right.name || args.length !== right.args.length) return false;
    if (--this.fuel < 0 && this.refuel()) return false;
    for (let at = 0; at < args.length; at++)
      if (!this.sameWithin(args[at]!, right.args[at]!, room - 1)) return false;
    return true;
  }

  private isGround(input: Term, room: number): boolean {
    let term = deref(input);
    for (let length = 1; isCompound(term) && term.hash <= 0; this.m.checkSize(++length)) {
      if (room === 0 || (--this.fuel < 0 && this.refuel())) return false;
      if (term instanceof Struct) return term.args.every((arg) => this.isGround(arg, room - 1));
      if (!this.isGround(term.head, room - 1)) return false;
      term = deref(term.tail);
    }
    return !(term instanceof Var);
  }

  private firstRecord({ direct = [] }: Predicate): Record {
    const record = new Record();
    record.isBarred = direct.some((id) => this.addedFacts[id] !== 0);
    record.rest = Number(record.isBarred);
    return record;
  }

  private mustStop(depth: number): boolean {
    if (depth > MAX_DEPTH) this.giveUp();
    return this.refuel();
  }

  /** Says whether the function has been given up. The machine reports a limit that was passed. */
  private refuel(): boolean {
    if (this.hasGivenUp) return true;
    const { m } = this;
    m.advance(Math.round((CALLS_PER_CHARGE - this.fuel) / CALLS_PER_STEP));
    this.fuel = CALLS_PER_CHARGE;
    if (m.work > this.deadline || m.isOutOfSteps()) this.giveUp();
    return this.hasGivenUp;
  }

  /** Leaves the next calls to the clauses, for long enough that lost work stays a small share. */
  private backOff(): void {
    const { m, record } = this;
    const lost = m.work - this.unspent / CALLS_PER_STEP - this.start;
    const wasImpatient = m.work > this.deadline;
    if (wasImpatient) record.patience *= 8;
    record.rest = Math.ceil(wasImpatient ? lost / 32 : lost * CALLS_PER_STEP) + record.penalty - 1;
    record.penalty = Math.min(record.penalty * 2, MAX_PENALTY);
  }
}
