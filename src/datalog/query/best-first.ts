// Ends a loop over best values as soon as no later one can matter. Distances come nearest first, so in
//
//     @query nearby(a: u32) -> (b: u32) :- distance(a, b, km), km < 30.
//
// the search stops at 30 km, where it would otherwise go on through the whole map.
import { neverImproves } from "../demand/increments.js";
import { sidesOf } from "../inequalities.js";
import { isLoop } from "../plan/step-variables.js";
import type { Step } from "../plan/plan.js";
import { type Comparison, type Expression, isPositiveAtom } from "../rules.js";
import { baseOf, isInteger, isOptional, TYPES } from "../types.js";
import { isVariableNamed, variablesOf } from "../variables.js";
import {
  answerKey,
  isAwaited,
  isRecursive,
  keyOf,
  type Procedure,
  type ProcedureRule,
  type Stop,
} from "./plan.js";

/** Whether the best value in waiting is always final, as in Dijkstra's algorithm. */
export function settlesInOrder(procedure: Procedure): boolean {
  return procedure.rules.every((rule) => {
    if (!isRecursive(procedure, rule)) return true;
    const { source, accesses } = rule;
    const carriers = source.body
      .filter(isPositiveAtom)
      .filter(({ relation }) => relation === procedure.relation);
    const waits = [...accesses.values()].some((access) => isAwaited(access, procedure));
    return (
      hasExactCosts(procedure) &&
      !waits &&
      carriers.length === 1 &&
      neverImproves(source, carriers[0]!)
    );
  });
}

function hasExactCosts({ relation }: Procedure): boolean {
  const type = relation.types.at(-1)!;
  return TYPES[baseOf(type)].script === "number" && !isOptional(type);
}

/** Notes in the rule's accesses where each such loop can stop. */
export function addStops(rule: ProcedureRule, caller: Procedure): void {
  const { accesses, version } = rule;
  const { rankedBy, wanted } = caller;
  const ranked = rankedBy && version.rule.head.args[wanted.indexOf(rankedBy.column)];

  /** `sought` is what an aggregate around the steps wants. */
  const visit = (steps: readonly Step[], sought?: Sought): void => {
    for (const [position, step] of steps.entries()) {
      if (step.kind === "exists") visit(step.steps, {});
      if (step.kind === "aggregate") {
        const { operator, alternatives } = step.aggregate;
        step.alternatives.forEach((inner, at) =>
          visit(inner, { operator, value: alternatives[at]!.value }),
        );
      }
      const access = accesses.get(step);
      if (step.kind !== "lookup" || access?.kind !== "goal") continue;
      const { procedure } = access;
      const { best } = procedure.relation;
      if (!best || !hasExactCosts(procedure) || !settlesInOrder(procedure)) continue;
      // With all of an answer's key known, there is one answer and no loop.
      if (answerKey(procedure).every((column) => keyOf(step).includes(column))) continue;
      const value = step.atom.terms.at(-1)!;
      if (value.kind === "wildcard") continue;
      if (keyOf(step).includes(step.atom.terms.length - 1)) {
        accesses.set(step, { ...access, stop: { bound: value } });
      } else if (value.kind === "variable") {
        const isValue = (other?: Expression): boolean =>
          !!other && isVariableNamed(other, value.name);
        const stop: Stop = {
          bound: boundOn(value.name, best, steps, position),
          atFirstMatch:
            sought?.operator === best &&
            isValue(sought.value) &&
            !steps.slice(0, position).some(repeats),
          whenOutranked: !sought && isValue(ranked) && rankedBy!.descending === (best === "max"),
        };
        if (Object.values(stop).some(Boolean)) accesses.set(step, { ...access, stop });
      }
    }
  };
  for (const { steps } of version.orders) visit(steps);
}

interface Sought {
  readonly operator?: string;
  readonly value?: Expression;
}

function repeats(step: Step): boolean {
  return step.kind === "enumerate" || isLoop(step);
}

/** The worst value that a test right after the loop at `position` lets through, if one sets such a value. */
function boundOn(
  name: string,
  best: "min" | "max",
  steps: readonly Step[],
  position: number,
): Expression | undefined {
  const loop = steps[position] as Step & { kind: "lookup" };
  const inner = variablesOf(loop.uses.map(({ column }) => loop.atom.terms[column]!));
  const later = steps.slice(position + 1);
  const end = later.findIndex(({ kind }) => kind !== "test");
  return (end < 0 ? later : later.slice(0, end))
    .flatMap((step) => (step.kind === "test" ? worstOf(name, best, step.comparison) : []))
    .find((bound) => isPlain(bound) && !variablesOf([bound]).some((each) => inner.includes(each)));
}

function worstOf(name: string, best: "min" | "max", comparison: Comparison): Expression[] {
  const sides = sidesOf(comparison);
  if (!sides) return [];
  const { lesser, greater } = sides;
  const [better, worse] = best === "min" ? [lesser, greater] : [greater, lesser];
  return isVariableNamed(better, name) ? [worse] : [];
}

/** Whether it always has a value, and is cheap to work out again for each answer. */
function isPlain(value: Expression): boolean {
  if (value.kind !== "arithmetic") return value.kind === "variable" || value.kind === "constant";
  const { operator, type, left, right } = value;
  return "+-*".includes(operator) && isInteger(type) && isPlain(left) && isPlain(right);
}
