// Works out when each clause of a direct function has ruled out the later ones.
import type { Clause, Predicate } from "../../program.js";
import { type Condition, Conditions, isImplied } from "./conditions.js";
import { type DirectClause, type DirectStep, type Mode, type Modes, stepsIn } from "./function.js";
import { stepsOf } from "./steps.js";

/** Each rival's guard is written out again in the clause. */
const MAX_RIVALS = 3;
/** A longer clause would make a frame too large for the stack, or code too long to optimize. */
const MAX_VARIABLES = 100;

/** Gives nothing if the mode is sure to need backtracking. `isShallow` tells what a guard may call. */
export function clausesOf(
  mode: Mode,
  modes: Modes,
  isShallow: (predicate: Predicate) => boolean,
): DirectClause[] | undefined {
  const conditions = new Conditions(mode);
  const isCheap = (step: DirectStep): boolean =>
    stepsIn([step]).every((each) => each.kind !== "call" || isShallow(each.mode.predicate));
  const later = new Map<DirectClause, Condition[]>();

  for (const clause of busiestFirst(mode, conditions).toReversed()) {
    const steps = clause.variables.length <= MAX_VARIABLES && stepsOf(clause, mode, modes);
    if (!steps) return undefined;
    const own = conditions.of(clause, steps);
    const firstCostly = steps.findIndex((step) => !isCheap(step));
    const guardLength = firstCostly < 0 ? steps.length : firstCostly;

    let commitsAfter = -1;
    const rivals: DirectClause[] = [];
    for (const [other, theirs] of later) {
      const excluding = own.find((mine) => theirs.some((each) => conditions.conflict(mine, each)));
      const undecided = mode.takesFirst ? steps.length : guardLength;
      commitsAfter = Math.max(commitsAfter, excluding?.after ?? undecided);
      if (excluding || mode.takesFirst) continue;
      const guard = theirs.filter(({ after }) => after <= other.guardLength);
      const canFail = own.some(({ after }) => after <= guardLength);
      if (!canFail || guard.every((each) => isImplied(each, own))) return undefined;
      rivals.unshift(other);
    }
    if (rivals.length > MAX_RIVALS) return undefined;
    // Where the first answer is all that is wanted, nothing follows a clause that cannot fail.
    if (own.length === 0) {
      later.clear();
      commitsAfter = -1;
    }
    later.set({ clause, steps, guardLength, commitsAfter, rivals }, own);
  }
  return [...later.keys()].reverse();
}

/** Where the heads alone keep the clauses apart, their order is free, and facts end a recursion. */
function busiestFirst({ predicate: { clauses } }: Mode, conditions: Conditions): Clause[] {
  const heads = clauses.map((clause) => conditions.of(clause, []));
  const areApart = heads.every((own, at) =>
    heads
      .slice(0, at)
      .every((theirs) =>
        own.some((mine) => theirs.some((each) => conditions.conflict(mine, each))),
      ),
  );
  const isFact = ({ body }: Clause): number => Number(body.length === 0);
  return areApart ? clauses.toSorted((a, b) => isFact(a) - isFact(b)) : clauses;
}
