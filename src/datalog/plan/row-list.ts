// Decides where a rule appends its rows to a list, and leaves duplicates to one pass at the end.
//
//   adult(name, town) :- person(name, age, town), age >= 18.
//
// The usual plan sorts `person` by `name`, so that each name's towns are few and cheap to tell
// apart. That pays if a row leads to many results. Here it leads to one at most, so the plan is:
//
//   scan person(name, age, town), test age >= 18, append adult(name, town)
import { isPositiveAtom, literalsIn, type Relation, type Rule } from "../rules.js";
import type { Stratum } from "../strata.js";
import type { Order, Step, StratumPlan } from "./plan.js";

const CHEAP_FILTERS: readonly Step["kind"][] = ["test", "assign", "probe", "aggregate"];

/** Whether every rule only filters or rearranges the rows of one relation. */
export function suitsRowList({ baseRules, recursiveRules }: Stratum): boolean {
  // One column is better kept as a set of bits.
  const readsOneRelation = ({ head, body }: Rule): boolean =>
    head.args.length > 1 &&
    body.filter(isPositiveAtom).length <= 1 &&
    body.every(({ kind }) => kind !== "call" && kind !== "enumeration");
  return recursiveRules.length === 0 && baseRules.length > 0 && baseRules.every(readsOneRelation);
}

/** Whether the order has one loop, and does too little in it to gain by skipping repeated values. */
export function onlyFilters(order: Order): boolean {
  return costlySteps(order).every(({ kind }, position) => position === 0 && kind === "scan");
}

/**
 * Whether each inner loop finds rows by their leading columns, which by convention identify a row.
 * Only the data can tell, so such an order is offered beside the grouped one.
 */
export function mayBeOneToOne(order: Order): boolean {
  return costlySteps(order)
    .slice(1)
    .every((step) => step.kind === "lookup" && step.key.every((column, at) => column === at));
}

/** Like an input, a relation may hold a row twice unless it is an output or an aggregate counts it. */
export function keepingHarmlessCopies(
  strata: readonly StratumPlan[],
  outputs: readonly Relation[],
): StratumPlan[] {
  const counted = strata
    .flatMap(({ once, repeated }) => [...once, ...repeated])
    .flatMap(({ rule }) => literalsIn(rule.body))
    .filter(
      (literal) => literal.kind === "aggregate" && !["min", "max"].includes(literal.operator),
    );
  const distinct = new Set([
    ...outputs,
    ...literalsIn(counted).flatMap((literal) => (literal.kind === "atom" ? literal.relation : [])),
  ]);
  return strata.map((stratum) => {
    const { storage, relations } = stratum;
    const hasList = storage.kind === "list" || storage.kind === "scratch";
    return hasList && !distinct.has(relations[0]!)
      ? { ...stratum, storage: { ...storage, mayKeepCopies: true } }
      : stratum;
  });
}

export function appending(order: Order): Order {
  return { ...order, steps: order.steps.with(-1, { kind: "derive", appends: true }) };
}

function costlySteps({ steps }: Order): Step[] {
  return steps.slice(0, -1).filter(({ kind }) => !CHEAP_FILTERS.includes(kind));
}
