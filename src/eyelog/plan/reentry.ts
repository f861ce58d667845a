// Finds the recursion that can never call a variant of a running call, and so needs no tables.
import type { Predicate } from "../program.js";
import type { Lap } from "./size-change.js";

/** A call may be re-entered if all the arguments at any one of these sets of positions are unbound. */
export type ReentryRisk = readonly (readonly number[])[];

export const ALWAYS: ReentryRisk = [[]];

export function isAlways(risk: ReentryRisk | undefined): boolean {
  return risk?.some((positions) => positions.length === 0) ?? false;
}

/** Predicates that are safe for every call are left out. */
export function reentryRisks(laps: readonly Lap[]): Map<Predicate, ReentryRisk> {
  const risks = new Map<Predicate, ReentryRisk>();
  for (const { predicate, moves } of laps) {
    // Only a term that is bound can shrink. The other changes need no such care.
    if (moves.some(({ direction }) => direction !== "shrinks")) continue;
    const positions = moves.map(({ position }) => position).sort((a, b) => a - b);
    const others = risks.get(predicate) ?? [];
    if (others.some((other) => isSubset(other, positions))) continue;
    risks.set(predicate, [...others.filter((other) => !isSubset(positions, other)), positions]);
  }
  return risks;
}

function isSubset(small: readonly number[], large: readonly number[]): boolean {
  return small.every((position) => large.includes(position));
}
