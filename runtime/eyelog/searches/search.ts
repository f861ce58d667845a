// `not`, `once` and `findall` where their goal may lead back to them, as in
// `wins(X) :- move(X, Y), not(wins(Y)).` They nest as usual, and some of them are watched, as tabled
// calls are. One that meets its own variant would nest for ever, and is handed to a deliberation.
import { findall, not, once } from "../control.js";
import type { Step } from "../definition.js";
import type { Choice, Machine } from "../machine.js";
import { Context } from "../scope.js";
import { Call, instanceOf } from "../tabling/call.js";
import type { Entry } from "../tabling/tables.js";
import { Freezer } from "../terms/copy.js";
import type { Struct, Term } from "../terms/term.js";
import { cycleError } from "./cycle.js";
import { Deliberation } from "./deliberation.js";

const STEPS_PER_WATCH = 32;

export function solveSearch(m: Machine, depth: number, goal: Struct, next: Step): Step | undefined {
  const { name, args } = goal;
  const { search: parent, round } = m.scope.context;
  const { allowance, running } = m.tables.searches;
  // A fixpoint copies each of its calls anyway, and nested ones would soon fill the heap.
  const isWatched = round !== undefined || m.scope.group?.needsFixpoint || allowance.hasCredit(m);
  if (!isWatched) return solveInside(m, depth, name, args, next);

  m.advance(STEPS_PER_WATCH);
  const call = new Call(m, name, args, next);
  const isGuessed = round !== undefined && name !== "findall";
  const entry = m.tables.entryOf(call.key, isGuessed);
  allowance.spend(m, call.parts, parent?.nesting ?? 0);
  const answers = entry.read(m);
  if (answers) {
    allowance.refund(m, entry.cost);
    return call.replay(answers);
  }
  if (isGuessed) return round.guess(call, entry);
  const variant = running.find(entry, parent);
  return variant ? variant.meetItself(parent!) : new Search(call, entry, depth, parent).start();
}

/** A goal may be nested to any depth, so each level goes back to the machine. */
function solveInside(
  m: Machine,
  depth: number,
  name: string,
  args: readonly Term[],
  next: Step,
): Step {
  const collects = name === "findall";
  const found = collects
    ? findall(m, args[0]!, args[2]!, next)
    : (name === "not" ? not : once)(m, next);
  return () => m.solveGoal(m, depth + 1, args[collects ? 1 : 0]!, found);
}

/** A watched search. It has at most one answer, which is kept for its variants. */
export class Search {
  readonly nesting: number;
  private choice: Choice | undefined = undefined;
  private isAbandoned = false;

  constructor(
    private readonly call: Call,
    readonly entry: Entry,
    private readonly depth: number,
    readonly parent: Search | undefined,
  ) {
    this.nesting = parent ? parent.nesting + 1 : 0;
  }

  start(): Step {
    const { call, entry, depth } = this;
    const { m, key, variables, next } = call;
    const { scope } = m;
    const { allowance } = m.tables.searches;
    const workBefore = m.work + allowance.saved;
    const conclude = (answers: readonly Term[]): undefined =>
      void entry.complete(answers, false, m.work + allowance.saved - workBefore);

    m.offer(() => (this.isAbandoned ? new Deliberation(call, entry, depth).advance : conclude([])));
    const choice = (this.choice = m.choice!);
    m.scope = new Context(this).exact;
    const { args, template } = instanceOf(m, key, variables);
    return solveInside(m, depth, key.name, args, () => {
      m.tidy(choice.trailLength, choice.older);
      m.scope = scope;
      if (!allowance.mayBorrow(m)) return next;
      const freezer = new Freezer(m);
      conclude([freezer.copy(template)]);
      allowance.spend(m, freezer.parts, 0);
      return next;
    });
  }

  /** A variant has been called inside `innermost`. Backtracks to this search, to deliberate it. */
  meetItself(innermost: Search): undefined {
    const { m, key } = this.call;
    if (key.name === "findall") {
      // A list of answers cannot be estimated from below and above, as a yes or a no can.
      const cycle: Struct[] = [];
      for (let each = innermost; each !== this; each = each.parent!) cycle.push(each.call.key);
      throw cycleError(m, [key, ...cycle.reverse()]);
    }
    // An unwatched search would not see what has been decided, and would nest again at each call.
    m.tables.searches.allowance.lift();
    this.isAbandoned = true;
    m.cutTo(this.choice);
    return undefined;
  }
}
