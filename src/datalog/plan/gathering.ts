// Unites several sets once, where a rule would add each of them under each of several keys.
//
//   peer(x, y) :- parent(a, x), peer(a, b), parent(b, y).
//
// Before: for each a, for each child x, for each peer b, add the children of b to x.
// After:  for each a, unite the children of all its peers, and add that one set to each child x.
//
// The loops that find the sets are the "sources", and those that find the keys are the "targets".
import type { Relation, Rule } from "../rules.js";
import { occurrenceCounts, variablesOf } from "../variables.js";
import { type Order, type Step, stepsWithin } from "./plan.js";
import { isLoop, mentionedBy } from "./step-variables.js";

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
  const { sources, inputs } = sourcesAmong(dependenciesOf(steps), keyVariables);
  const moved = steps.slice(steps.indexOf(sources[0]!));
  // These cannot move: a call has to follow its guards, and a sieve depends on the loops around it.
  const isFixed = ({ kind }: Step): boolean =>
    ["call", "aggregate", "enumerate", "sieve"].includes(kind);
  if (stepsWithin(moved).some(isFixed)) return order;
  const others = steps.filter((step) => !sources.includes(step));
  const outerCount =
    others.findLastIndex((step) => inputs.has(step) || step.kind === "scanKeys") + 1;
  const targets = others.slice(outerCount);
  if (!sources.some(isLoop) || !targets.some(isLoop)) return order;
  // The sets are united only once a first target is found, as there may be none. A key of the delta
  // always has values, though, so before a loop over those they can be united at once.
  const later = targets[0]!.kind === "scanValues" ? targets.splice(0) : [];
  const gather: Step = { kind: "gather", targets, sources, sets: union.sets };
  return {
    ...order,
    steps: [...others.slice(0, outerCount), gather, ...later, { ...union, isGathered: true }],
  };
}

interface Dependency {
  readonly step: Step;
  readonly binds: readonly string[];
  /** The earlier steps whose variables it reads. */
  readonly needs: readonly Step[];
}

function dependenciesOf(steps: readonly Step[]): Dependency[] {
  const binders = new Map<string, Step>();
  return steps.map((step) => {
    const names = mentionedBy(step);
    const needs = names.flatMap((name) => binders.get(name) ?? []);
    const binds = names.filter((name) => !binders.has(name));
    for (const name of binds) binders.set(name, step);
    return { step, binds, needs };
  });
}

/**
 * The sources are the steps that the head's key does not depend on, with the filters on what they
 * bind. Their `inputs` are the other steps whose variables they read, which have to stay outside.
 */
function sourcesAmong(
  dependencies: readonly Dependency[],
  keyVariables: readonly string[],
): { sources: Step[]; inputs: Set<Step> } {
  const givingKey = new Set<Step>();
  for (const { step, binds, needs } of dependencies.toReversed()) {
    if (givingKey.has(step) || binds.some((name) => keyVariables.includes(name)))
      for (const each of [step, ...needs]) givingKey.add(each);
  }
  const sources: Step[] = [];
  const inputs = new Set<Step>();
  for (const { step, binds, needs } of dependencies) {
    const bindsValues = binds.length > 0 && step.kind !== "exists";
    if (givingKey.has(step) || !(bindsValues || needs.some((each) => sources.includes(each))))
      continue;
    sources.push(step);
    for (const each of needs) if (!sources.includes(each)) inputs.add(each);
  }
  return { sources, inputs };
}

/** Splits the scan of a delta into a loop over its keys and one over each key's set, which may then move apart. */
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
