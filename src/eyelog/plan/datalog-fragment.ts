import { stronglyConnected } from "../../datalog/components.js";
import {
  calleesOf,
  type Clause,
  type Goal,
  isGroundFact,
  isLocalTo,
  type Pattern,
  type Predicate,
  type Variable,
  variablesIn,
  variablesOfGoals,
} from "../program.js";
import { areGround, inputsOf } from "./groundness.js";

/**
 * Tells which predicates are relations: they have finitely many answers, all of them ground, and
 * binding an argument only selects among those. Bottom-up evaluation gives the same answers.
 */
export class DatalogFragment {
  /** Each relation, with those that it is recursive with. */
  private readonly components = new Map<Predicate, readonly Predicate[]>();

  constructor(predicates: readonly Predicate[]) {
    for (const members of stronglyConnected(predicates, calleesOf)) {
      const inside = new Set(members);
      const callees = members.flatMap(calleesOf);
      if (!callees.every((callee) => inside.has(callee) || this.components.has(callee))) continue;
      const isRecursive = callees.some((callee) => inside.has(callee));
      const fits = (clause: Clause): boolean =>
        isGroundFact(clause) || (isSafe(clause) && (!isRecursive || isDatalog(clause, inside)));
      if (members.every(({ clauses }) => clauses.every(fits)))
        for (const member of members) this.components.set(member, members);
    }
  }

  /** Whether a recursive group is Datalog over other relations. */
  contains(members: readonly Predicate[]): boolean {
    return this.components.get(members[0]!)?.length === members.length;
  }
}

/** Whether each variable is ground before anything tests it, and by the end, whatever the call. */
function isSafe({ head, body }: Clause): boolean {
  const ground = new Set<Variable>();
  return body.every((goal) => grounds(goal, ground)) && areGround(head, ground);
}

/** Adds the variables that a goal makes ground, if it has what it needs. */
function grounds(goal: Goal, ground: Set<Variable>): boolean {
  if (goal.kind === "not") {
    const inner = new Set(ground);
    const used = variablesOfGoals(goal.body);
    return (
      used.every((variable) => ground.has(variable) || isLocalTo(used, variable)) &&
      goal.body.every((each) => grounds(each, inner))
    );
  }
  if (!inputsOf(goal).some((inputs) => areGround(inputs, ground))) return false;
  for (const variable of variablesIn(goal.args)) ground.add(variable);
  return true;
}

/** Whether a clause makes no new terms, and negates nothing of its own group. */
function isDatalog({ head, body }: Clause, group: ReadonlySet<Predicate>): boolean {
  const isLiteral = (goal: Goal): boolean => {
    if (!goal.args.every(isFlat)) return false;
    if (goal.kind === "builtin") return goal.builtin.kind === "test" || goal.builtin.name === "eq";
    if (goal.kind !== "not") return goal.kind === "call";
    const [inner, ...others] = goal.body as readonly [Goal, ...Goal[]];
    if (others.length > 0 || inner.kind === "not" || !isLiteral(inner)) return false;
    return inner.kind !== "call" || !group.has(inner.predicate);
  };
  return head.every(isFlat) && body.every(isLiteral);
}

function isFlat({ kind }: Pattern): boolean {
  return kind === "variable" || kind === "constant";
}
