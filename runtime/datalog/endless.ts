import { ValueError } from "../errors.js";
import type { Rows } from "./rows.js";

/** How many more rounds than it has rows to read such a recursion may take. */
const SPARE_ROUNDS = 2 ** 22;

/**
 * Stops a recursion that computes new values with nothing to bound them, as `n(x + 1) :- n(x)` does,
 * long before it fills the memory. One that follows its input, as a depth in a tree does, ends
 * within about as many rounds as that input has rows.
 */
export function checkRound(round: number, rule: string, reads: readonly Rows[]): void {
  if (round <= SPARE_ROUNDS) return;
  if (round <= reads.reduce((limit, { count }) => limit + count, SPARE_ROUNDS)) return;
  throw new ValueError(
    `Rule ${rule} has given new values for ${round - 1} rounds, and seems endless; bound them with a comparison`,
  );
}
