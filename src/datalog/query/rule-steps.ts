// Orders the clauses of one rule so that they follow from the known columns. With `i` known,
//
//     granted(u, i) :- in_group(u, g), group_viewer(i, g).
//
// looks up `group_viewer` by `i`, and then asks `in_group` about each `g`.
import { atom, carries, matchHead, pick } from "../demand/heads.js";
import type { Recursions } from "../demand/recursions.js";
import type { Optimization, Optimizations } from "../optimizations.js";
import { guardCalls, type Guards } from "../plan/guards.js";
import { candidateOrders, isConnected } from "../plan/orders.js";
import type { Columns, Order, Step } from "../plan/plan.js";
import { schedule } from "../plan/schedule.js";
import { distinctOrders } from "../plan/versions.js";
import { dropUnusedVariables } from "../rewrite/unused-variables.js";
import {
  type Atom,
  isComputation,
  isPositiveAtom,
  type Literal,
  literalsIn,
  type Rule,
  WILDCARD,
} from "../rules.js";
import { inputsOf, isGround, variablesOf } from "../variables.js";
import { keyOf, type Procedure, type ProcedureRule, readingSteps } from "./plan.js";

export interface RuleContext {
  readonly recursions: Recursions;
  readonly optimizations: Optimizations;
}

const ORDERS_CONSIDERED = 8;
const ORDERS_EMITTED = 3;
/** A longer rule is emitted in one order only. */
const MOST_ATOMS_TO_CHOOSE = 5;

/** `results` is what the rule's function needs at its end, if that is more than the wanted columns. */
export function planRule(
  source: Rule,
  { known, wanted }: Pick<Procedure, "known" | "wanted">,
  context: RuleContext,
  results = pick(source.head.args, wanted),
): ProcedureRule {
  const carrier = context.recursions
    .recursiveAtomsOf(source)
    .find((each) => wanted.length > 0 && carries(source, each, known));
  const { seed, equations } = carrier ? { seed: carrier, equations: [] } : goalOf(source, known);
  // The goal joins the body after the guards are found, so that it excuses no call from one.
  const written = [...source.body, ...equations];
  const body = carrier ? written : [...written, seed];
  const simple = dropUnusedVariables({ ...source, head: { ...source.head, args: results }, body });
  const delta =
    simple.body.filter(isPositiveAtom)[body.filter(isPositiveAtom).indexOf(seed as never)]!;
  const { rule, guards } = guarded(simple, delta, carrier !== undefined);

  const useful: Optimization[] = ["existence-cut"];
  const optimizations = new Set(useful.filter((name) => context.optimizations.has(name)));
  const request = { rule, guards, optimizations, delta, grouped: false };
  const orders = atomOrders(rule, delta).map((atoms) => {
    const order = schedule(request, atoms);
    return { ...order, steps: withCheapProbesFirst(order.steps, rule, context) };
  });
  return {
    source,
    kind: carrier ? "extend" : "start",
    version: {
      rule,
      delta,
      carried: [],
      orders: bestOf(distinctOrders(orders), rule, wanted.length > 0, context),
    },
    accesses: new Map(),
  };
}

function goalOf(rule: Rule, known: Columns): { seed: Atom; equations: Literal[] } {
  const { relation } = rule.head;
  const { terms, equations } = matchHead(rule, known);
  const row = relation.fields.map((_, column) => terms[known.indexOf(column)] ?? WILDCARD);
  return { seed: atom(relation, row), equations };
}

/**
 * In a whole run an extern only ever sees values that come from rows. A goal's values may be anything,
 * so a call that uses one also waits for a clause that finds it in a row.
 */
function guarded(rule: Rule, seed: Atom, isWritten: boolean): { rule: Rule; guards: Guards } {
  const isQuery = rule.head.relation.part === "query" || rule.head.relation.part === "stage";
  // A query's own parameters count as grounded, so there the goal is the first clause.
  const others = rule.body.filter((literal) => literal !== seed);
  const written = isWritten ? rule.body : isQuery ? [seed, ...others] : others;
  // Naming every relation as growing keeps the guards from being met by copies of clauses.
  const relations = new Set(written.filter(isPositiveAtom).map(({ relation }) => relation));
  const guards = new Map(guardCalls({ ...rule, body: written }, relations).guards);
  if (isWritten || isQuery) return { rule, guards };
  for (const [call, earlier] of guards) {
    const found = new Set(variablesOf(earlier.filter(isPositiveAtom)));
    const sources = [...sourcesOf(call, others)]
      .filter((name) => !found.has(name))
      .flatMap(
        (name) =>
          others.filter(isPositiveAtom).find((each) => variablesOf([each]).includes(name)) ?? [],
      );
    guards.set(call, [...earlier, ...sources]);
  }
  return { rule, guards };
}

/** The variables that a computation takes, and those that equations tie them to. */
function sourcesOf(call: Literal, body: readonly Literal[]): Set<string> {
  const names = new Set(variablesOf(isComputation(call) ? inputsOf(call) : []));
  const inRows = new Set(variablesOf(body.filter(isPositiveAtom)));
  for (const name of names) {
    if (inRows.has(name)) continue;
    for (const literal of body) {
      const defines =
        literal.kind === "comparison" ? literal.operator === "=" : isComputation(literal);
      const own = variablesOf([literal]);
      if (literal !== call && defines && own.includes(name))
        for (const other of own) names.add(other);
    }
  }
  return names;
}

/** Orders that follow the known values, and those that scan a filter such as `pinned(doc)` first. */
function atomOrders({ body }: Rule, seed: Atom): (readonly Atom[])[] {
  const following = candidateOrders({ body, known: [], first: seed, limit: ORDERS_CONSIDERED });
  const known = variablesOf([seed]);
  const others = body.filter((literal) => literal !== seed);
  const atoms = others.filter(isPositiveAtom);
  const isFilterOf = (filter: Atom, derived: Atom): boolean =>
    derived.relation.source.kind === "rules" &&
    isConnected(derived, new Set(known)) &&
    isGround([filter], new Set(variablesOf([derived]))) &&
    isGround([derived], new Set([...known, ...variablesOf([filter])]));
  const scanning = atoms
    .filter(({ relation }) => relation.source.kind !== "rules")
    .filter((first) => !isConnected(first, new Set(known)) && variablesOf([first]).length > 0)
    .filter((first) => atoms.some((derived) => isFilterOf(first, derived)))
    .flatMap((first) => candidateOrders({ body: others, known, first, limit: 1 }));
  return [
    ...following.map((order) => order.atoms),
    ...scanning.map((order) => [seed, ...order.atoms]),
  ];
}

/** A stored row costs one lookup, whereas a derived one may cost a search. */
function withCheapProbesFirst(steps: readonly Step[], rule: Rule, context: RuleContext): Step[] {
  const recursive = context.recursions.recursiveAtomsOf(rule);
  const priceOf = ({ atom: probed }: { atom: Atom }): number =>
    Number(probed.relation.source.kind === "rules") + Number(recursive.includes(probed));
  const sorted: Step[] = [];
  for (const step of steps) {
    let at = sorted.length;
    for (let before; step.kind === "probe" && (before = sorted[at - 1])?.kind === "probe"; at--)
      if (priceOf(before) <= priceOf(step)) break;
    const inner = step.kind === "exists" && withCheapProbesFirst(step.steps, rule, context);
    sorted.splice(at, 0, inner ? { kind: "exists", steps: inner } : step);
  }
  return sorted;
}

/** The orders that ask no derived relation for all of its rows, if there are any. */
function bestOf(
  orders: readonly Order[],
  rule: Rule,
  lists: boolean,
  context: RuleContext,
): Order[] {
  const recursive = context.recursions.recursiveAtomsOf(rule);
  const ranked = orders
    .map((order) => {
      const derived = readingSteps(order.steps).filter(
        (step) => step.atom.relation.source.kind === "rules",
      );
      const narrowing = derived.filter((step) => recursive.includes(step.atom)).flatMap(keyOf);
      return {
        order,
        unkeyed: derived.filter((step) => keyOf(step).length === 0).length,
        narrowing,
      };
    })
    .sort((a, b) => a.unkeyed - b.unkeyed || b.narrowing.length - a.narrowing.length);
  const best = ranked.filter(({ unkeyed }) => unkeyed === ranked[0]!.unkeyed);
  const hasChoice =
    context.optimizations.has("join-order") &&
    literalsIn(rule.body).filter(isPositiveAtom).length <= MOST_ATOMS_TO_CHOOSE;
  const asked = readingSteps(orders[0]!.steps).filter((step) => recursive.includes(step.atom));
  if (!hasChoice || asked.length === 0)
    return best.slice(0, hasChoice ? ORDERS_EMITTED : 1).map(({ order }) => order);
  // Each order of a recursive clause is another recursion, so most get only the narrowest. But a known
  // column with few distinct values, such as a role, narrows a list so little that it is better to
  // start from the recursive clause.
  const [narrowest, ...others] = best.map(({ order }) => order);
  const startsThere = ({ steps }: Order): boolean => {
    const [first] = readingSteps(steps);
    const key = pick(first!.atom.terms, keyOf(first!));
    return first!.atom === asked[0]!.atom && variablesOf(key).length > 0;
  };
  const hasRival = lists && asked.length === 1 && !startsThere(narrowest!);
  return [narrowest!, ...(hasRival ? others.filter(startsThere).slice(0, 1) : [])];
}
