import type { Predicate } from "../program.js";
import type { Lap } from "./size-change.js";

/**
 * Whether a group makes a term larger on every way round, and is not sure to use another up. Its
 * last calls then take memory as waiting ones do, and count as depth.
 */
export function pilesUp(members: readonly Predicate[], laps: readonly Lap[]): boolean {
  const onEveryLap = (wanted: "grows" | "shrinks"): boolean =>
    laps.every(({ moves }) => moves.some(({ direction }) => direction === wanted));
  return onEveryLap("grows") && !onEveryLap("shrinks") && !handsOver(members);
}

/** Another predicate that takes over would inherit the depth, although it may drop the term. */
function handsOver(members: readonly Predicate[]): boolean {
  const inside = new Set(members);
  return members
    .flatMap(({ clauses }) => clauses.map(({ body }) => body.at(-1)))
    .some((last) => last?.kind === "call" && !inside.has(last.predicate));
}
