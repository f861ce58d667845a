// In `peer(x, y) :- parent(a, x), peer(a, b), parent(b, y)`, each `x` of one `a` gets the sets of
// the same `b`s. Uniting those first turns a product of two loops into their sum.
import type { Relation, Rule } from "../rules.js";
import { occurrenceCounts, variablesOf } from "../variables.js";
import { type Order, type Step, stepsWithin } from "./plan.js";

/** The order with its last steps as a `gather`, if they fall apart in that way. */
export function withGathering(
  order: Order,
  { head }: Rule,
  packedColumns: ReadonlyMap<Relation, number>,
): Order {
  const union = order.steps.at(-1)!;
  const steps = order.steps.slice(0, -1).flatMap((step) => byKeyAndValue(step, packedColumns));
  const found = steps.find((step) => step.kind === "findSet");
  if (union.kind !== "union" || !found) return order;

  const keyVariables = variablesOf(head.args).filter((name) => name !== found.variable);
  const { sources, inputs } = sourcesAmong(flowOf(steps), keyVariables);
  const moved = steps.slice(steps.indexOf(sources[0]!));
  // A call relies on the guards before it, and a sieve on the loops around it.
  const isFixed = ({ kind }: Step): boolean =>
    ["call", "aggregate", "enumerate", "sieve"].includes(kind);
  if (stepsWithin(moved).some(isFixed)) return order;
  const others = steps.filter((step) => !sources.includes(step));
  const outerCount =
    others.findLastIndex((step) => inputs.has(step) || step.kind === "scanKeys") + 1;
  const targets = others.slice(outerCount);
  if (!sources.some(isLoop) || !targets.some(isLoop)) return order;
  // The sets are united at the first target, as there may be none. But a delta's key has values.
  const later = targets[0]!.kind === "scanValues" ? targets.splice(0) : [];
  const gather: Step = { kind: "gather", targets, sources, sets: union.sets };
  return {
    ...order,
    steps: [...others.slice(0, outerCount), gather, ...later, { ...union, isGathered: true }],
  };
}

interface Flow {
  readonly step: Step;
  readonly binds: readonly string[];
  /** The earlier steps whose variables it reads. */
  readonly needs: readonly Step[];
}

function flowOf(steps: readonly Step[]): Flow[] {
  const binders = new Map<string, Step>();
  return steps.map((step) => {
    const names = mentionedBy(step);
    const needs = names.flatMap((name) => binders.get(name) ?? []);
    const binds = names.filter((name) => !binders.has(name));
    for (const name of binds) binders.set(name, step);
    return { step, binds, needs };
  });
}

/** The steps that only lead to the set or depend on such a step, and the others that those read. */
function sourcesAmong(
  flows: readonly Flow[],
  keyVariables: readonly string[],
): { sources: Step[]; inputs: Set<Step> } {
  const givingKey = new Set<Step>();
  for (const { step, binds, needs } of flows.toReversed()) {
    if (givingKey.has(step) || binds.some((name) => keyVariables.includes(name)))
      for (const each of [step, ...needs]) givingKey.add(each);
  }
  const sources: Step[] = [];
  const inputs = new Set<Step>();
  for (const { step, binds, needs } of flows) {
    const bindsValues = binds.length > 0 && step.kind !== "exists";
    if (givingKey.has(step) || !(bindsValues || needs.some((each) => sources.includes(each))))
      continue;
    sources.push(step);
    for (const each of needs) if (!sources.includes(each)) inputs.add(each);
  }
  return { sources, inputs };
}

/** A delta is stored as a set for each key, so the loop over a set can part from that over the keys. */
function byKeyAndValue(step: Step, packedColumns: ReadonlyMap<Relation, number>): Step[] {
  if (step.kind !== "scan" || !step.isDelta) return [step];
  const { atom, uses } = step;
  const column = packedColumns.get(atom.relation)!;
  const term = atom.terms[column]!;
  if (
    atom.terms.length < 2 ||
    term.kind !== "variable" ||
    occurrenceCounts([atom]).get(term.name)! > 1
  )
    return [step];
  return [
    { kind: "scanKeys", atom, column, uses: uses.filter((use) => use.column !== column) },
    { kind: "scanValues", atom, column },
  ];
}

function mentionedBy(step: Step): string[] {
  switch (step.kind) {
    case "scanKeys":
      return variablesOf(step.atom.terms.toSpliced(step.column, 1));
    case "findSet":
      return variablesOf([step.sets.atom]);
    case "intersect":
      return variablesOf(step.operands.map(({ atom }) => atom));
    case "assign":
      return [...variablesOf([step.value]), step.variable];
    case "test":
      return variablesOf([step.comparison]);
    case "call":
      return variablesOf([step.call]);
    case "enumerate":
      return variablesOf([step.enumeration]);
    case "aggregate":
      return variablesOf([step.aggregate]);
    case "exists":
      return step.steps.flatMap(mentionedBy);
    default:
      return "atom" in step ? variablesOf([step.atom]) : [];
  }
}

function isLoop({ kind }: Step): boolean {
  return ["scan", "scanValues", "lookup", "intersect"].includes(kind);
}
