// Generated code never waits for a call to return: it passes on the step that follows. Pending
// work is therefore on the heap, and the JavaScript stack is emptied every few hundred calls.
import type { callTerm } from "./call.js";
import type { Predicate, Procedure, Step } from "./definition.js";
import { Direct } from "./direct.js";
import type { Snapshot } from "./facts/database.js";
import { LimitError } from "./limits.js";
import { Meter, type Settings } from "./meter.js";
import { Context, type Scope } from "./scope.js";
import type { Doubt } from "./searches/deliberation.js";
import { Tables } from "./tabling/tables.js";
import { Cons, deref, sameLiteral, sameScalar, Struct, type Term, Var } from "./terms/term.js";

/** Unification recurses this far before it turns to a stack of its own. */
const NATIVE_DEPTH = 64;

/** An alternative to come back to. */
export class Choice {
  constructor(
    readonly retry: Step,
    readonly older: Choice | undefined,
    readonly height: number,
    readonly trailLength: number,
    readonly clock: number,
    readonly scope: Scope,
  ) {}
}

/** The state of one query. */
export class Machine extends Meter {
  choice: Choice | undefined = undefined;
  /** The bound variables that backtracking must reset. */
  readonly trail: Var[] = [];
  /** The age of the next variable. */
  clock = 0;
  readonly tables: Tables;
  readonly direct: Direct;
  scope: Scope;
  /** The step that ends the latest `not` or `once`. A call that leads to it needs one answer. */
  commit: Step | undefined = undefined;
  /** The last guess that the search has relied on. */
  doubt: Doubt | undefined = undefined;
  /** A variable of this age or more will not outlive the newest choice, so it needs no trailing. */
  private boundary = 0;
  /** What `boundary` is between attempts. */
  private choiceBoundary = 0;
  private lowestBoundary = 0;
  private unified = 0;
  private readonly addedFacts: Uint8Array;
  /** The last predicate that has added facts, or -1. */
  private readonly lastAdded: number;

  constructor(
    readonly facts: Snapshot,
    settings: Settings,
    current: Predicate,
    keepsDuplicates: boolean,
    /** Searches and goals call each other, and importing this would make bundlers warn of a cycle. */
    readonly solveGoal: typeof callTerm,
  ) {
    super(settings, current);
    this.addedFacts = facts.hasAdded;
    this.lastAdded = facts.hasAdded.lastIndexOf(1);
    this.tables = new Tables(facts.database.models);
    this.direct = new Direct(this, facts.hasAdded);
    this.scope = new Context()[keepsDuplicates ? "exact" : "distinct"];
  }

  /** Takes steps until one calls `halt`, and says whether that happened before all failed. */
  run(first: Step | undefined): boolean {
    try {
      let step = first ?? this.backtrack();
      while (step !== undefined && step !== halt) step = step() ?? this.backtrack();
      this.reportOverrun();
      return step === halt;
    } catch (error) {
      // The engine has a limit of its own on integers, strings and arrays.
      if (!(error instanceof RangeError) || error.name !== "RangeError") throw error;
      throw new LimitError("size", this.culprit(), `a value is too large (${error.message})`);
    }
  }

  fresh(): Var {
    return new Var(this.clock++);
  }

  bind(variable: Var, value: Term): void {
    variable.value = value;
    if (variable.age < this.boundary) this.trail.push(variable);
  }

  /** Leaves `retry` to be taken when all that follows has failed. */
  offer(retry: Step): void {
    this.settle(this.trail.length, retry);
  }

  /** Drops the choices that are newer than `choice`. */
  cutTo(choice: Choice | undefined): void {
    this.choice = choice;
    this.boundary = this.choiceBoundary = Math.max(choice?.clock ?? 0, this.lowestBoundary);
  }

  /** Has every existing variable trailed from now on, for a step that will be resumed later. */
  preserveVariables(): void {
    this.boundary = this.choiceBoundary = this.lowestBoundary = this.clock;
  }

  /**
   * Begins an attempt, which needs no choice unless it succeeds. If there are `alternatives` to it,
   * `undo` or `settle` must follow.
   */
  attempt(alternatives: number): number {
    if (alternatives !== 0) this.boundary = this.clock;
    return this.trail.length;
  }

  /** Ends an attempt that failed. */
  undo(mark: number): void {
    const { trail } = this;
    while (trail.length > mark) trail.pop()!.value = undefined;
    this.boundary = this.choiceBoundary;
  }

  /** Ends an attempt that succeeded. `retry` will find its bindings undone. */
  settle(mark: number, retry: Step): void {
    const { choice, clock } = this;
    this.choice = new Choice(retry, choice, (choice?.height ?? 0) + 1, mark, clock, this.scope);
    this.boundary = this.choiceBoundary = clock;
  }

  /** Cuts to `choice`, and forgets the bindings since `mark` that no choice is left to undo. */
  tidy(mark: number, choice: Choice | undefined): void {
    this.cutTo(choice);
    const { trail, boundary } = this;
    let kept = mark;
    for (let at = mark; at < trail.length; at++)
      if (trail[at]!.age < boundary) trail[kept++] = trail[at]!;
    while (trail.length > kept) trail.pop();
  }

  /** Gives `look` a view of the terms as they were when the trail had the length `mark`. */
  rewound<Result>(mark: number, look: () => Result): Result {
    const variables = this.trail.slice(mark);
    const values = variables.map(({ value }) => value);
    for (const variable of variables) variable.value = undefined;
    const result = look();
    variables.forEach((variable, at) => (variable.value = values[at]));
    return result;
  }

  private backtrack(): Step | undefined {
    const { choice } = this;
    if (choice === undefined) return undefined;
    this.undo(choice.trailLength);
    this.cutTo(choice.older);
    this.scope = choice.scope;
    this.fuel--;
    return choice.retry;
  }

  /** Counts a call, and says whether it must go through `deferCall`. A large frame weighs more. */
  enter(predicate: Predicate, weight = 1): boolean {
    this.current = predicate;
    return (this.fuel -= weight) < 0 || (this.lastAdded >= 0 && this.hasAddedFacts(predicate));
  }

  hasAddedFacts({ id }: Predicate): boolean {
    return this.addedFacts[id] !== 0;
  }

  /** Counts a call that runtime code makes. */
  countCall(predicate: Predicate, depth: number): void {
    this.current = predicate;
    this.stepInto(depth, this.choice?.height ?? 0);
  }

  /** Unifies with an atom or an integer. */
  match(input: Term, constant: string | number | bigint): boolean {
    if (typeof input !== "object") return sameScalar(constant, input);
    if (!(input instanceof Var)) return false;
    const { value } = input;
    if (value !== undefined)
      return typeof value === "object" ? this.unify(value, constant) : sameScalar(constant, value);
    this.bind(input, constant);
    return true;
  }

  /** On failure some bindings may remain, for backtracking to undo. */
  unify(leftInput: Term, rightInput: Term): boolean {
    const left = deref(leftInput);
    const right = deref(rightInput);
    if (left instanceof Var) this.bindEither(left, right);
    else if (right instanceof Var) this.bind(right, left);
    else if (typeof left !== "object") return sameScalar(left, right);
    else return this.unifyObjects(left, right);
    return true;
  }

  /** Leaves nothing bound. */
  canUnify(left: Term, right: Term): boolean {
    const { boundary } = this;
    const mark = this.attempt(1);
    const unifies = this.unify(left, right);
    this.undo(mark);
    this.boundary = boundary;
    return unifies;
  }

  /** Of two variables the younger is bound, as it is the less likely to need trailing. */
  private bindEither(variable: Var, term: Term): void {
    if (!(term instanceof Var) || term.age < variable.age) this.bind(variable, term);
    else if (term !== variable) this.bind(term, variable);
  }

  private unifyObjects(left: Term, right: Term): boolean {
    this.unified = 0;
    if (left instanceof Struct && right instanceof Struct && left !== right)
      return (
        left.name === right.name &&
        this.unifyArguments(left.args, right.args, NATIVE_DEPTH, undefined)
      );
    return this.unifyWithin(left, right, NATIVE_DEPTH, undefined);
  }

  /** With no `room` left to recurse in, it leaves pairs of terms for `later`. */
  private unifyWithin(left: Term, right: Term, room: number, later: Term[] | undefined): boolean {
    if (room === 0) return later ? later.push(left, right) > 0 : this.unifyDeep(left, right);
    for (;;) {
      if (typeof right !== "object") return false;
      if (left === right) return true;
      this.checkSize(++this.unified);
      if (left instanceof Struct) {
        if (!(right instanceof Struct) || left.name !== right.name) return false;
        return this.unifyArguments(left.args, right.args, room, later);
      }
      if (!(left instanceof Cons)) return sameLiteral(left, right);
      if (!(right instanceof Cons) || !this.unifyPart(left.head, right.head, room, later))
        return false;
      left = deref(left.tail);
      right = deref(right.tail);
      if (!(left instanceof Cons) || right instanceof Var)
        return this.unifyPart(left, right, room, later);
    }
  }

  private unifyArguments(
    args: readonly Term[],
    others: readonly Term[],
    room: number,
    later: Term[] | undefined,
  ): boolean {
    if (args.length !== others.length || (args.length > 2 && clash(args, others))) return false;
    for (let at = 0; at < args.length; at++)
      if (!this.unifyPart(args[at]!, others[at]!, room, later)) return false;
    return true;
  }

  private unifyPart(leftPart: Term, rightPart: Term, room: number, later?: Term[]): boolean {
    const left = deref(leftPart);
    const right = deref(rightPart);
    if (left instanceof Var) this.bindEither(left, right);
    else if (right instanceof Var) this.bind(right, left);
    else if (typeof left !== "object") return sameScalar(left, right);
    else return this.unifyWithin(left, right, room - 1, later);
    return true;
  }

  private unifyDeep(left: Term, right: Term): boolean {
    const later = [left, right];
    while (later.length > 0)
      if (!this.unifyPart(later.pop()!, later.pop()!, NATIVE_DEPTH, later)) return false;
    return true;
  }
}

/** Whether an atom meets another. Looking first spares the bindings that a failure would undo. */
function clash(args: readonly Term[], others: readonly Term[]): boolean {
  for (let at = 0; at < args.length; at++) {
    const right = deref(others[at]!);
    if (typeof right !== "string") continue;
    const left = deref(args[at]!);
    if (typeof left === "string" && left !== right) return true;
  }
  return false;
}

/** The step that hands an answer to whoever called `run`. */
export function halt(): undefined {
  return undefined;
}

/** Calls a procedure whose arity is known only at run time. */
export function invoke(
  procedure: Procedure,
  m: Machine,
  depth: number,
  rest: readonly unknown[],
): Step | undefined {
  return procedure(m, depth, ...(rest as never[]));
}

/**
 * Tries the candidates from `start` up to `end` in turn, and takes `next` for each that `attempt`
 * accepts. One that is refused costs no choice.
 */
export function tryEach(
  m: Machine,
  start: number,
  end: number,
  attempt: (candidate: number) => boolean,
  next: Step,
): Step | undefined {
  let candidate = start;
  const resume: Step = () => {
    while (candidate < end) {
      m.step();
      const mark = m.attempt(end - candidate - 1);
      if (attempt(candidate++)) {
        if (candidate < end) m.settle(mark, resume);
        return next;
      }
      m.undo(mark);
    }
    return undefined;
  };
  return resume();
}
