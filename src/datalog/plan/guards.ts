// Keeps the planner from calling an extern with values that the rule's author has ruled out.
//
//   price(i, p) :- item(i), in_stock(i), p = fetch_price(i).
//
// Clauses may be reordered freely, but `fetch_price` must not see an item that is out of stock. So
// the clauses written before a call are its "guards", and `schedule.ts` places the call after them.
import {
  freshName,
  isPositiveAtom,
  type Literal,
  literalsIn,
  type Relation,
  type Rule,
} from "../rules.js";
import { withoutUnusedVariables } from "../rewrite/unused-variables.js";
import { independentGroups, isGround, substituteIn, variablesOf } from "../variables.js";
import { bindComputed } from "./equations.js";

/** For each call, the literals that must have been met before it is made. */
export type Guards = ReadonlyMap<Literal, readonly Literal[]>;

/** An extern sees only values that meet every earlier literal which does not itself need the call. */
export function guardCalls(
  rule: Rule,
  growing: ReadonlySet<Relation>,
  /** For the body of an aggregate, the variables that are bound around it. */
  outer?: readonly string[],
): { rule: Rule; guards: Guards } {
  const guards = new Map<Literal, readonly Literal[]>();
  const standIns: Literal[] = [];
  const known = outer ?? [];
  const names = new Set([...known, ...variablesOf(literalsIn(rule.body))]);
  rule.body.forEach((call, position) => {
    if (!literalsIn([call]).some(({ kind }) => kind === "call")) return;
    const others = rule.body.filter((literal) => literal !== call);
    const available = new Set([...known, ...variablesOf(others.filter(isPositiveAtom))]);
    bindComputed(others, available);
    const earlier = rule.body
      .slice(0, position)
      .filter((literal) => isGround([literal], available));

    // In `q(y), p(x), y = f(x)`, waiting for `q` would pair every `x` with every `y`. All that `q`
    // says about the call is that it has a row, and a copy with its own variables says that too.
    const consumers = resultConsumers(call, others).filter((literal) => earlier.includes(literal));
    // But a second recursive atom would change the stratum's shape, and any atom an aggregate's count.
    const recurs = consumers.some(
      (literal) => literal.kind === "atom" && growing.has(literal.relation),
    );
    const copies = !recurs && !outer && isSelfContained(consumers) ? renamed(consumers, names) : [];
    standIns.push(...copies);
    guards.set(
      call,
      copies.length > 0
        ? [...earlier.filter((literal) => !consumers.includes(literal)), ...copies]
        : earlier,
    );
  });
  return {
    rule: standIns.length > 0 ? { ...rule, body: [...standIns, ...rule.body] } : rule,
    guards,
  };
}

/** The literals that are tied to the call's result, if only the call ties them to its arguments. */
function resultConsumers(call: Literal, others: readonly Literal[]): Literal[] {
  if (call.kind !== "call") return [];
  const { args, result } = call;
  if (result?.kind !== "variable") return [];
  const group =
    independentGroups(others, new Set()).find((literals) =>
      variablesOf(literals).includes(result.name),
    ) ?? [];
  const tied = new Set(variablesOf(group));
  return variablesOf(args).some((name) => tied.has(name)) ? [] : group;
}

function isSelfContained(literals: readonly Literal[]): boolean {
  const grounded = new Set(variablesOf(literals.filter(isPositiveAtom)));
  return (
    literals.every((literal) => literal.kind === "atom" || literal.kind === "comparison") &&
    isGround(literals, grounded)
  );
}

function renamed(literals: readonly Literal[], names: Set<string>): Literal[] {
  const copies = new Map(
    [...new Set(variablesOf(literals))].map((name) => [name, freshName(name, names)]),
  );
  const body = literals.map((literal) =>
    substituteIn(literal, (use) => ({ ...use, name: copies.get(use.name)! })),
  );
  return withoutUnusedVariables(body, []);
}
