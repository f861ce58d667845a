// Finds a clause's rows as soon as their key is known, and gives up at once if there are none.
//
//   stores(h, b) :- points_to(v, h), type(h, t), subtype(t, s), store(v, b, s).
//
// Before: points_to(v, h), then type by h, then subtype by t, and only then store by v.
// After:  points_to(v, h), skip it unless store has a row for v, and then the same three loops.
//
// The later loop uses what was found, so this repeats no lookup. It limits the harm of an order that
// meets a selective clause late, which no estimate from samples can rule out.
import { variablesOf } from "../variables.js";
import type { Order, Step, StepOf } from "./plan.js";
import { isLoop, mentionedBy } from "./step-variables.js";

export function withLookAhead(order: Order): Order {
  const { steps } = order;
  // The loops inside a `gather` run in another order than they are listed in.
  if (steps.some(({ kind }) => kind === "gather")) return order;
  const ahead = steps.flatMap((step, position) =>
    step.kind === "lookup"
      ? [{ step, before: firstLoopAfterKey(step, steps.slice(0, position)) }]
      : [],
  );
  return {
    ...order,
    steps: steps.flatMap((step, position): Step[] => [
      ...ahead
        .filter(({ before }) => before === position)
        .map(({ step: { atom, key } }): Step => ({ kind: "probe", atom, key, looksAhead: true })),
      step,
    ]),
  };
}

/** The position of the first of the `earlier` loops that starts with the key known, or -1. */
function firstLoopAfterKey({ atom, key }: StepOf<"lookup">, earlier: readonly Step[]): number {
  const binders = variablesOf(key.map((column) => atom.terms[column]!)).map((name) =>
    earlier.findIndex((step) => mentionedBy(step).includes(name)),
  );
  const known = Math.max(-1, ...binders);
  // A key that no loop changes is looked up once anyway.
  if (known < 0 || !earlier.slice(0, known + 1).some(isLoop)) return -1;
  return earlier.findIndex((step, position) => position > known && isLoop(step));
}
