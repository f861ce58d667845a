// Lowers a recursive group to the language-neutral rules. A value is the printed form of a term.
import { print } from "#runtime/eyelog/terms/print.js";
import type { Optimizations } from "../../datalog/optimizations.js";
import { plan } from "../../datalog/plan/index.js";
import type { Plan } from "../../datalog/plan/plan.js";
import * as datalog from "../../datalog/rules.js";
import {
  type Clause,
  type Goal,
  goalsIn,
  isGroundFact,
  type Pattern,
  type Predicate,
  type Variable,
  variablesOfGoals,
} from "../program.js";
import { isKeptAsRows } from "./layout.js";

export interface Model {
  readonly group: number;
  readonly members: readonly Predicate[];
  /** The other predicates that the members call. */
  readonly inputs: readonly Predicate[];
  /** The built-ins that the rules call as externs. */
  readonly tests: readonly string[];
  readonly plan: Plan;
}

// Each rule becomes several loop nests, so a larger group is left to tabling.
const MAX_RULES = 64;
const MAX_GOALS = 16;

/** Gives nothing for a group that the join engine has no use for. */
export function modelOf(
  group: number,
  members: readonly Predicate[],
  optimizations: Optimizations,
): Model | undefined {
  const rules = members.flatMap(({ clauses }) => clauses.filter(({ body }) => body.length > 0));
  if (rules.length > MAX_RULES || !rules.every(isJoinable)) return undefined;
  const goals = goalsIn(rules.flatMap(({ body }) => body));
  const called = new Set(goals.flatMap((goal) => (goal.kind === "call" ? [goal.predicate] : [])));
  const inputs = [...called].filter((predicate) => !members.includes(predicate));
  const relations = new Map([
    ...members.map((member) => [member, relationOf(member, "rules")] as const),
    ...inputs.map((input) => [input, relationOf(input, "input")] as const),
  ]);

  const lowered = members.flatMap((member) => {
    const relation = relations.get(member)!;
    // Rows, the added facts among them, reach the engine as an input.
    const supplied = { ...relationOf(member, "input"), part: "supplied" } as const;
    const clauses = member.clauses.filter(
      (each) => !isKeptAsRows(member.clauses) || !isGroundFact(each),
    );
    return [
      datalog.copyRule(relation, supplied),
      ...clauses.map((clause) => ruleOf(clause, relation, relations)),
    ];
  });
  const literals = lowered.flatMap(({ body }) => body);
  const tests = new Set(literals.flatMap((each) => (each.kind === "call" ? [each.extern] : [])));
  const outputs = members.map((member) => relations.get(member)!);
  const planned = plan({ rules: lowered, outputs }, optimizations);
  return { group, members, inputs, tests: [...tests], plan: planned };
}

/** A relation needs a column, and a negation can only leave a column open or give it a value. */
function isJoinable({ body }: Clause): boolean {
  const positive = new Set(variablesOfGoals(body.filter(({ kind }) => kind !== "not")));
  const fits = (goal: Goal): boolean =>
    goal.args.length > 0 &&
    variablesOfGoals([goal]).every(
      (variable) =>
        positive.has(variable) || (goal.kind === "call" && variable.occurrences.length === 1),
    );
  return body.length <= MAX_GOALS && goalsIn(body).every((goal) => "body" in goal || fits(goal));
}

function relationOf({ key, arity }: Predicate, kind: "input" | "rules"): datalog.Relation {
  const types = Array.from({ length: arity }, () => "string" as const);
  return { name: key, fields: types.map(() => undefined), types, source: { kind } };
}

function ruleOf(
  { head, body, variables, span }: Clause,
  relation: datalog.Relation,
  relations: ReadonlyMap<Predicate, datalog.Relation>,
): datalog.Rule {
  const taken = new Set<string>();
  const names = new Map(variables.map((each) => [each, datalog.freshName(each.name, taken)]));
  const valueOf = (pattern: Pattern): datalog.Variable | datalog.Constant =>
    pattern.kind === "constant"
      ? datalog.constant(print(pattern.value), "string")
      : datalog.variable(names.get(pattern as Variable)!, "string");
  const termOf = (pattern: Pattern): datalog.Term =>
    pattern.kind === "variable" && pattern.occurrences.length === 1
      ? datalog.WILDCARD
      : valueOf(pattern);

  const literalOf = (goal: Goal, negated: boolean): datalog.Literal => {
    if ("body" in goal) return literalOf(goal.body[0]!, true);
    if (goal.kind === "call") {
      const terms = goal.args.map(termOf);
      return { kind: "atom", relation: relations.get(goal.predicate)!, terms, negated };
    }
    const { key, name } = (goal as Goal & { kind: "builtin" }).builtin;
    const args = goal.args.map(valueOf);
    if (name !== "eq" && name !== "neq") return { kind: "call", extern: key, args, negated };
    const operator = (name === "neq") === negated ? "=" : "!=";
    return { kind: "comparison", operator, left: args[0]!, right: args[1]! };
  };
  return {
    head: { relation, args: head.map(valueOf) },
    body: body.map((goal) => literalOf(goal, false)),
    origin: span,
  };
}
