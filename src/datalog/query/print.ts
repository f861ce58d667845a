import {
  describeLiteral,
  describeRelation,
  describeRule,
  describeValue,
  oneLine,
} from "../describe.js";
import type { Step } from "../plan/plan.js";
import { describeSteps, describeStratum, indent } from "../plan/print.js";
import type { Rule } from "../rules.js";
import {
  isAwaited,
  type Procedure,
  type ProcedureRule,
  type QueryPlan,
  type Stop,
} from "./plan.js";

/** A name in brackets marks the work of that optimization. */
export function printQueryPlan({ procedures, wholes, wholePlan }: QueryPlan): string {
  const sections = [
    ...procedures.toReversed().map(describeProcedure),
    ...[...wholes].flatMap(([relation, reason]) =>
      reason
        ? [
            [
              `derive ${describeRelation(relation)} whole, and keep it until its inputs change: ${reason}`,
            ],
          ]
        : [],
    ),
    ...wholePlan.strata.map((stratum, position) => describeStratum(stratum, position + 1)),
  ];
  return `${sections.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

/** Such as `granted(user, ?)`: a name marks a known column, and `?` a wanted one. */
export function describeGoal({ relation, known, wanted }: Procedure): string {
  const columns = relation.fields.map((field, column) => {
    if (known.includes(column)) return field ?? `column${column}`;
    return wanted.includes(column) ? "?" : "_";
  });
  return `${describeRelation(relation)}(${columns.join(", ")})`;
}

/** The rule as written and, if planning has changed its clauses, what it has become. */
export function describeAdapted({ source, adaptedBy }: ProcedureRule): string[] {
  const adapted = (rule: Rule): string =>
    describeRule({ ...rule, origin: undefined }).replace(" :- .", ".");
  if (!source.origin) return [adapted(source)];
  return [oneLine(describeRule(source)), ...(adaptedBy ? [`runs as ${adapted(source)}`] : [])];
}

function describeProcedure(procedure: Procedure): string[] {
  const { relation, forward, rules } = procedure;
  const goal = describeGoal(procedure);
  return [
    relation.part === "query" ? goal : `on demand: ${goal} [demand]`,
    ...indent([
      ...(forward ? [`or ask ${describeGoal(forward)}, if that branches less [join-order]`] : []),
      ...rules.flatMap((rule) => describeProcedureRule(rule, procedure)),
    ]),
  ];
}

function describeStop({ bound, atFirstMatch, whenOutranked }: Stop = {}): string {
  const ends = [
    bound && `past ${describeValue(bound)}`,
    atFirstMatch && "at the first match",
    whenOutranked && "at the limit",
  ].filter(Boolean);
  return ends.length > 0 ? `, and stop ${ends.join(" or ")} [best-first]` : "";
}

function describeProcedureRule(rule: ProcedureRule, procedure: Procedure): string[] {
  const { version, source, kind, accesses } = rule;
  const reword = (step: Step): string | undefined => {
    const access = accesses.get(step);
    if (step.kind === "scan" && step.isDelta)
      return kind === "start" ? "take the goal" : `take each answer ${describeLiteral(step.atom)}`;
    if (access?.kind !== "goal" || !("atom" in step)) return undefined;
    const verb = isAwaited(access, procedure) ? "wait for" : "ask";
    return `${verb} ${describeGoal(access.procedure)} about ${describeLiteral(step.atom)}${describeStop(access.stop)}`;
  };
  const bodies = version.orders.map(({ steps }) => describeSteps(steps, source.head, reword));
  const choice = (): string[] => [
    "choose at run time [join-order]",
    ...bodies.flatMap((lines, position) => [`order ${position + 1}`, ...indent(lines)]),
  ];
  const [written, ...adapted] = describeAdapted(rule);
  const mark = ` [${rule.adaptedBy}]`;
  return [
    written!,
    ...indent([
      ...adapted.map((line) => line + mark),
      ...(bodies.length === 1 ? bodies[0]! : choice()),
    ]),
  ];
}
