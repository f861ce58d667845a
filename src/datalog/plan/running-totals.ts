// Answers an aggregate over one side of a limit from totals that are added up once.
//
//   rank(p, n) :- score(p, mine), n = count : { score(_, theirs), theirs > mine }.
//
// Before: for each `mine`, go through all scores and count those above it, which takes n² steps.
// After:  sort the scores, note how many there are down to each, and find `mine` by bisection.
import type { Comparison, Expression, Variable } from "../rules.js";
import { baseOf, TYPES } from "../types.js";
import { isGround, isVariableNamed, variablesOf } from "../variables.js";
import { mapSteps, type Order, type RunningTotal, type StepOf } from "./plan.js";

const MIRRORED = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;

export function withRunningTotals(order: Order): Order {
  const steps = mapSteps(order.steps, (step) =>
    step.kind === "aggregate" ? (asRunningTotal(step) ?? step) : step,
  );
  return { ...order, steps };
}

function asRunningTotal(step: StepOf<"aggregate">): StepOf<"aggregate"> | undefined {
  const { alternatives, group, operator } = step.aggregate;
  if (alternatives.length !== 1) return undefined;
  const { body, value, identity } = alternatives[0]!;
  const steps = step.alternatives[0]!;
  const outer = new Set(variablesOf(group));
  const mentionsOuter = (names: readonly string[]): boolean =>
    names.some((name) => outer.has(name));

  // Outer variables may choose rows through atoms. Any other use of one, such as a second limit,
  // would call for totals of its own for each of its values.
  const [test, ...others] = body.filter(
    (literal) => literal.kind !== "atom" && mentionsOuter(variablesOf([literal])),
  );
  if (test?.kind !== "comparison" || others.length > 0) return undefined;
  // An extern must not see the values that the limit keeps from it.
  if (body.some(({ kind }) => kind !== "atom" && kind !== "comparison")) return undefined;

  const rest = variablesOf([
    ...body.filter((literal) => literal !== test),
    ...identity,
    ...(value ? [value] : []),
  ]);
  const keys = group.filter(({ name }) => rest.includes(name));
  const running = sidesOf(test, outer, keys);
  const later = steps.filter((inner) => inner.kind !== "test" || inner.comparison !== test);
  if (!running || keys.length === group.length || later.length === steps.length) return undefined;
  // The nearest value past a limit is the first of a range, which needs no totals.
  const { position } = running;
  const isNearest =
    (operator === "min" || operator === "max") &&
    position.kind === "variable" &&
    isVariableNamed(value, position.name);
  return isNearest ? undefined : { ...step, alternatives: [later], running };
}

/** The comparison with the match's own value on the left, if the other side is known outside. */
function sidesOf(
  { operator, left, right }: Comparison,
  outer: ReadonlySet<string>,
  keys: readonly Variable[],
): RunningTotal | undefined {
  if (operator === "=" || operator === "!=" || [left, right].some(mayBeNaN)) return undefined;
  const isInner = (side: Expression): boolean =>
    variablesOf([side]).length > 0 && !variablesOf([side]).some((name) => outer.has(name));
  if (isInner(left) && isGround([right], outer))
    return { keys, position: left, side: operator, limit: right };
  if (isInner(right) && isGround([left], outer))
    return { keys, position: right, side: MIRRORED[operator], limit: left };
  return undefined;
}

function mayBeNaN({ kind, type }: Expression): boolean {
  return (
    TYPES[baseOf(type)].arithmetic === "double" && (kind === "arithmetic" || kind === "builtin")
  );
}
