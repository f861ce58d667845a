// Narrows a loop to the rows that the comparisons after it can accept.
//
//   during(e, s) :- shift(s, from, to), event(e, t), from <= t, t < to.
//
// Before: for each shift, scan all events, and test both comparisons.
// After:  sort the events by t once, and for each shift go only through those from `from` up to `to`.
//
// The comparisons stay where they are, so a range may be wider than they need.
import { sidesOf } from "../inequalities.js";
import type { Aggregate, Alternative, Comparison, Expression, Relation } from "../rules.js";
import { isUnsigned } from "../types.js";
import { isVariableNamed, variablesOf } from "../variables.js";
import type { Order, Range, Step, StepOf } from "./plan.js";

type Loop = StepOf<"scan" | "lookup">;

/** A search needs any one match, and an aggregate may need only that with an extreme value. */
type Sought = "any" | { readonly variable: string; readonly first: Range["first"] };

/** `lesser` is at most `greater`. */
interface Ordering {
  readonly lesser: Expression;
  readonly greater: Expression;
  readonly type: Range["type"];
  /** Whether `lesser` may also be any string that starts with `greater`. */
  readonly isPrefix?: boolean;
}

const FILTERS: readonly Step["kind"][] = ["test", "assign", "probe"];
const NOT_LOOPS: readonly Step["kind"][] = [...FILTERS, "call", "aggregate", "sieve", "exists"];

/** `growing` relations are left alone, as they would have to be sorted again in each round. */
export function withRanges(order: Order, growing: ReadonlySet<Relation>): Order {
  const narrow = (steps: readonly Step[], isRepeated: boolean, sought?: Sought): Step[] => {
    const outermost = steps.findIndex(({ kind }) => !NOT_LOOPS.includes(kind));
    return steps.map((step, position) => {
      // Sorting pays only for a loop that runs many times.
      const isInner = isRepeated || (outermost >= 0 && position > outermost);
      if (step.kind === "exists") return { ...step, steps: narrow(step.steps, isInner, "any") };
      if (step.kind === "aggregate") {
        const { aggregate } = step;
        const alternatives = step.alternatives.map((inner, at) =>
          narrow(
            inner,
            isInner && aggregate.group.length > 0,
            soughtBy(aggregate, aggregate.alternatives[at]!),
          ),
        );
        return { ...step, alternatives };
      }
      if (step.kind !== "scan" && step.kind !== "lookup") return step;
      const isGroupOfOuterLoop = steps.some(
        (other) => other.kind === "groups" && other.atom === step.atom,
      );
      if (!isInner || isGroupOfOuterLoop || growing.has(step.atom.relation)) return step;
      const later = steps.slice(position + 1);
      const range = rangeOf(step, later, position === outermost ? sought : undefined);
      const { atom, uses } = step;
      return range
        ? { kind: "range", atom, uses, key: "key" in step ? step.key : [], range }
        : step;
    });
  };
  return { ...order, steps: narrow(order.steps, false) };
}

function soughtBy({ operator }: Aggregate, { value }: Alternative): Sought | undefined {
  if (value?.kind !== "variable" || (operator !== "min" && operator !== "max")) return undefined;
  return { variable: value.name, first: operator };
}

/** Where all matches are needed, one limit would save about half of a loop, which does not repay sorting. */
function rangeOf(loop: Loop, later: readonly Step[], sought?: Sought): Range | undefined {
  const end = later.findIndex(({ kind }) => !FILTERS.includes(kind));
  const filters = end < 0 ? later : later.slice(0, end);
  const bound = loop.uses.flatMap(({ column, binds }) =>
    binds ? variablesOf([loop.atom.terms[column]!]).map((name) => ({ column, name })) : [],
  );
  const inner = [
    ...bound.map(({ name }) => name),
    ...filters.flatMap((step) => (step.kind === "assign" ? step.variable : [])),
  ];
  const isOuter = (value: Expression): boolean =>
    !variablesOf([value]).some((name) => inner.includes(name));
  const orderings = filters.flatMap((step) =>
    step.kind === "test" ? orderingOf(step.comparison) : [],
  );

  const ranges = bound.flatMap(({ column, name }): Range[] => {
    const limits = limitsOf(name, orderings, isOuter);
    if (!limits) return [];
    if (sought !== "any" && sought?.variable === name)
      return [{ ...limits, column, first: sought.first, stopsAtFirst: true }];
    if (!(limits.low && limits.high) && sought !== "any") return [];
    return [{ ...limits, column, first: limits.high ? "min" : "max" }];
  });
  return (
    ranges.find(({ stopsAtFirst }) => stopsAtFirst) ??
    ranges.find(({ low, high }) => low && high) ??
    ranges[0]
  );
}

function orderingOf(comparison: Comparison): Ordering[] {
  const { operator, left, right } = comparison;
  const holds = operator === "=" && right.kind === "constant" && right.value === true;
  if (holds && left.kind === "builtin" && left.builtin === "starts_with") {
    const [text, prefix] = left.args as [Expression, Expression];
    return [
      { lesser: prefix, greater: text, type: text.type },
      { lesser: text, greater: prefix, type: text.type, isPrefix: true },
    ];
  }
  const sides = sidesOf(comparison);
  return sides ? [{ ...sides, type: left.type }] : [];
}

/** Gives nothing unless a limit varies, as a loop between constants is as well off without one. */
function limitsOf(
  name: string,
  orderings: readonly Ordering[],
  isOuter: (value: Expression) => boolean,
): Pick<Range, "type" | "low" | "high"> | undefined {
  const varyingFirst = (limits: readonly Expression[]): Expression | undefined =>
    limits.find((limit) => variablesOf([limit]).length > 0) ?? limits[0];
  const above = orderings.filter((each) => !each.isPrefix && isVariableNamed(each.greater, name));
  const below = orderings.filter((each) => isVariableNamed(each.lesser, name));
  const low = varyingFirst(above.map(({ lesser }) => lesser).filter(isOuter));
  const high = varyingFirst(below.map(({ greater }) => greater).filter(isOuter));
  if (variablesOf([low ?? [], high ?? []].flat()).length === 0) return undefined;

  /** The most that `a - b` may be. Where `b` is the lesser, an unsigned difference cannot wrap. */
  const gap = (a: string, b: string): Expression | undefined =>
    orderings.find(
      ({ lesser, greater, type }) =>
        isUnsigned(type) &&
        lesser.kind === "arithmetic" &&
        lesser.operator === "-" &&
        isVariableNamed(lesser.left, a) &&
        isVariableNamed(lesser.right, b) &&
        isOuter(greater),
    )?.greater;
  const plus = !high && low?.kind === "variable" ? gap(name, low.name) : undefined;
  const minus = !low && high?.kind === "variable" ? gap(high.name, name) : undefined;
  const isPrefix = below.some((each) => each.isPrefix && each.greater === high) || undefined;
  return {
    type: [...above, ...below][0]!.type,
    low: minus ? { value: high!, minus } : low && { value: low },
    high: plus ? { value: low!, plus } : high && { value: high, isPrefix },
  };
}
