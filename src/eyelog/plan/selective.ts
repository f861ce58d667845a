// Finds the tabled predicates whose bound calls can read the table of a more general call. That
// needs binding an argument to do no more than select answers. It fails for
//
//   big(N) :- gt(N, 9).
//
// as `big(10)` holds but `big(_)` does not, and holds again once `size(N)` comes before `gt`.
// So each clause is followed to see whether a test can meet a variable that the caller may bind.
import {
  type Clause,
  type Goal,
  isGroundFact,
  type Predicate,
  type Variable,
  variablesIn,
  variablesOfGoals,
} from "../program.js";
import { areGround, inputsOf } from "./groundness.js";

/** A predicate as it behaves when certain arguments are ground. */
interface Summary {
  readonly predicate: Predicate;
  readonly groundBefore: readonly boolean[];
  groundAfter: readonly boolean[];
  isSelective: boolean;
}

/** Past this many visits to goals, nothing is taken to be selective. */
const MAX_VISITS = 200_000;

/**
 * `tabled` are the members of one group whose calls are always tabled. Their answers are taken to
 * be ground, which the runtime checks.
 */
export function selectiveAmong(tabled: readonly Predicate[]): Predicate[] {
  return new Analysis(new Set(tabled)).run();
}

class Analysis {
  private readonly summaries = new Map<string, Summary>();
  private readonly rules = new Map<Predicate, Clause[]>();
  private visits = 0;

  constructor(private readonly tabled: ReadonlySet<Predicate>) {}

  /** Each summary starts from the best case, and is weakened until all clauses agree with it. */
  run(): Predicate[] {
    const open = Array.from(this.tabled, (predicate) =>
      this.summaryOf(predicate, new Array<boolean>(predicate.arity).fill(false)),
    );
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (const summary of this.summaries.values()) {
        if (this.visits > MAX_VISITS) return [];
        for (const clause of this.rulesOf(summary.predicate))
          hasChanged = this.weaken(summary, clause) || hasChanged;
      }
    }
    return open.filter(({ isSelective }) => isSelective).map(({ predicate }) => predicate);
  }

  private weaken(summary: Summary, { head, body }: Clause): boolean {
    const ground = new Set(variablesIn(head.filter((_, at) => summary.groundBefore[at])));
    // The variables that may share a part with an argument of the call.
    const exposed = new Set(variablesIn(head));
    const seen = new Set<Variable>();
    const isExposed = (variable: Variable): boolean =>
      exposed.has(variable) && !ground.has(variable);

    let { isSelective } = summary;
    for (const goal of body) {
      const variables = variablesOfGoals([goal]);
      for (const variable of variables) seen.add(variable);
      if (variables.some(isExposed)) {
        isSelective &&= this.onlySelects(goal, ground, isExposed);
        for (const variable of seen) exposed.add(variable);
        seen.clear();
      }
      this.follow(goal, ground);
    }
    const after = summary.groundAfter.map((was, at) => was && areGround([head[at]!], ground));
    const hasChanged =
      isSelective !== summary.isSelective || after.some((is, at) => is !== summary.groundAfter[at]);
    Object.assign(summary, { isSelective, groundAfter: after });
    return hasChanged;
  }

  private onlySelects(
    goal: Goal,
    ground: ReadonlySet<Variable>,
    isExposed: (variable: Variable) => boolean,
  ): boolean {
    if (goal.kind === "call") return this.calleeOf(goal, ground).isSelective;
    if (goal.kind === "builtin")
      return goal.builtin.name === "eq" || inputsOf(goal).some((each) => areGround(each, ground));
    if (goal.kind !== "findall" && goal.kind !== "count") return false;
    const template = variablesIn(goal.args.slice(0, -1));
    return ![...template, ...variablesOfGoals(goal.body)].some(isExposed);
  }

  /** Adds the variables that are ground once the goal has succeeded. */
  private follow(goal: Goal, ground: Set<Variable>): void {
    this.visits++;
    let results = goal.args;
    if (goal.kind === "call") {
      const { groundAfter } = this.calleeOf(goal, ground);
      results = results.filter((_, at) => this.tabled.has(goal.predicate) || groundAfter[at]);
    } else if (goal.kind === "once") {
      for (const inner of goal.body) this.follow(inner, ground);
    } else if (goal.kind === "findall") {
      const inside = new Set(ground);
      for (const inner of goal.body) this.follow(inner, inside);
      results = areGround(goal.args.slice(0, 1), inside) ? goal.args.slice(1) : [];
    } else if (goal.kind !== "count" && !inputsOf(goal).some((each) => areGround(each, ground))) {
      results = [];
    }
    for (const variable of variablesIn(results)) ground.add(variable);
  }

  private calleeOf(goal: Goal & { kind: "call" }, ground: ReadonlySet<Variable>): Summary {
    return this.summaryOf(
      goal.predicate,
      goal.args.map((arg) => areGround([arg], ground)),
    );
  }

  private summaryOf(predicate: Predicate, groundBefore: readonly boolean[]): Summary {
    const key = `${predicate.key} ${groundBefore.map(Number).join("")}`;
    if (!this.summaries.has(key)) {
      const groundAfter = groundBefore.map(() => true);
      this.summaries.set(key, { predicate, groundBefore, groundAfter, isSelective: true });
    }
    return this.summaries.get(key)!;
  }

  private rulesOf(predicate: Predicate): Clause[] {
    if (!this.rules.has(predicate))
      this.rules.set(
        predicate,
        predicate.clauses.filter((clause) => !isGroundFact(clause)),
      );
    return this.rules.get(predicate)!;
  }
}
