// Adaptive choice. Exactly one option is taken, so the integer program has one leaf per option,
// and the dual of a budget's row has a closed form.
import { ResourceExhaustionError } from "./errors.js";
import type { Amounts, Resource } from "./resource.js";

export interface Choice {
  readonly name: string;
  readonly needs: Amounts;
  /** Whether the one call that it makes pays these amounts. */
  readonly paidByCall?: boolean;
}

export type Goal = readonly ["minimize" | "maximize", Resource];

/** Costs this close to the least, in proportion, are tied. */
const TIE = 1 + 1e-9;

/** `choices` are those whose guards hold. It updates the duals of their resources. */
export function cheapest(
  block: string,
  choices: readonly Choice[],
  goals: readonly Goal[],
  site: string,
): Choice {
  const candidates = choices.filter(({ needs }) =>
    needs.every(([resource, amount]) => resource.fitsCeilings(amount)),
  );
  const fitting = candidates.filter((choice) => fitsBudgets(choice));
  if (fitting.length === 0) throw noneFits(block, choices, site);
  for (const resource of new Set(candidates.flatMap(({ needs }) => needs.map(([each]) => each))))
    resource.dual = dualOf(resource, candidates);

  const costs = fitting.map(({ needs }) => costOf(needs, "price"));
  const least = costs.reduce((a, b) => Math.min(a, b));
  let tied = fitting.filter((_, position) => costs[position]! <= least * TIE);
  for (const [direction, resource] of goals) {
    const better = direction === "minimize" ? Math.min : Math.max;
    const best = tied.map((choice) => amountOf(choice, resource)).reduce((a, b) => better(a, b));
    tied = tied.filter((choice) => amountOf(choice, resource) === best);
  }
  return tied[0]!;
}

/** The lowest price of `resource` at which an option that fits its budget is chosen freely. */
function dualOf(resource: Resource, candidates: readonly Choice[]): number {
  const points = candidates
    .filter((choice) => fitsBudgets(choice, resource))
    .map((choice) => ({
      amount: amountOf(choice, resource),
      rest: costOf(choice.needs, "curve", resource),
    }));
  const excessive = points.filter(({ amount }) => !resource.fitsBudget(amount));
  let dual = Infinity;
  for (const { amount, rest } of points.filter((point) => !excessive.includes(point))) {
    let breakEven = 0;
    for (const rival of excessive) {
      const price = (rest - rival.rest) / (rival.amount - amount);
      if (price > breakEven) breakEven = price;
    }
    dual = Math.min(dual, breakEven);
  }
  return dual;
}

function amountOf({ needs }: Choice, resource: Resource): number {
  return needs.find(([each]) => each === resource)?.[1] ?? 0;
}

function fitsBudgets({ needs }: Choice, except?: Resource): boolean {
  return needs.every(([resource, amount]) => resource === except || resource.fitsBudget(amount));
}

function costOf(needs: Amounts, at: "price" | "curve", except?: Resource): number {
  let cost = 0;
  // Nothing at an infinite price, or an endless amount for free, costs nothing.
  for (const [resource, amount] of needs)
    if (resource !== except) cost += resource[at] * amount || 0;
  return cost;
}

function noneFits(block: string, choices: readonly Choice[], site: string): Error {
  const obstacles = choices.map(({ name, needs }) => {
    const [resource, amount] = needs.find(([each, wanted]) => each.shortage(wanted))!;
    return { resource, reason: `\`${name}\` ${resource.shortage(amount)}` };
  });
  const reasons = obstacles.map(({ reason }) => reason).join("; ") || "every guard is false";
  const problem = `no option of \`${block}\` fits: ${reasons}`;
  return new ResourceExhaustionError(problem, site, obstacles[0]?.resource.name);
}
