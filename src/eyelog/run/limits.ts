// Holds a search to the command line's limits, and names the flag that changes each.
import type { LimitError } from "#runtime/eyelog/limits.js";
import type { Host } from "#runtime/eyelog/meter.js";
import { getHeapStatistics } from "node:v8";
import { messageOf, RunError } from "../../diagnostics/failure.js";
import type { Evaluation } from "../../language.js";
import {
  allocationGuard,
  megabytes,
  outOfMemory,
  pastLimit,
  QUIET_MILLISECONDS,
  REFRESH_MILLISECONDS,
} from "../../run-limits.js";

const FLAGS: Readonly<Record<LimitError["limit"], string>> = {
  steps: "--max-steps",
  depth: "--max-depth",
  answers: "--max-rows",
  size: "--max-term-size",
};

const CYCLE_HINT =
  "no answer follows from these rules; let one of the goals test something that does not depend on it";

const CHECK_MILLISECONDS = 10;
/** With more of the heap than this in use, the engine may abort the process. */
const USABLE_HEAP = 0.75;

export function hostFor(evaluation: Evaluation): Host {
  const { timeout = Infinity, maxRows, showStatus } = evaluation;
  const start = performance.now();
  let nextCheck = CHECK_MILLISECONDS;
  let nextStatus = QUIET_MILLISECONDS;
  return {
    maxRows,
    mayAllocate: allocationGuard(evaluation),
    poll(predicate, steps) {
      const elapsed = performance.now() - start;
      if (elapsed > timeout)
        throw pastLimit(
          `In \`${predicate}\`, the search took more than ${timeout} milliseconds`,
          "--timeout",
        );
      if (elapsed < nextCheck) return;
      nextCheck = elapsed + CHECK_MILLISECONDS;
      checkMemory(`Out of memory in \`${predicate}\``, evaluation);
      if (elapsed < nextStatus) return;
      nextStatus = elapsed + REFRESH_MILLISECONDS;
      showStatus?.(`${Math.round(steps).toLocaleString("en")} steps: ${predicate}`);
    },
  };
}

/** Rewords what the runtime throws for the command line. */
export function inUsersTerms(error: unknown, evaluation: Evaluation): unknown {
  // The module has its own copy of the runtime, so its errors are told apart by name.
  switch (error instanceof Error && error.name) {
    case "LimitError":
      if ((error as LimitError).cycle)
        return new RunError(`${messageOf(error)}\nhint: ${CYCLE_HINT}`);
      return pastLimit(messageOf(error), FLAGS[(error as LimitError).limit]);
    case "OutOfMemoryError":
      return outOfMemory(messageOf(error), evaluation);
    default:
      return error;
  }
}

function checkMemory(message: string, evaluation: Evaluation): void {
  if (process.memoryUsage.rss() > evaluation.maxMemory) throw outOfMemory(message, evaluation);
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  if (used <= limit * USABLE_HEAP) return;
  throw new RunError(
    `${message}\nhint: Node's heap is limited to ${megabytes(limit)}, and NODE_OPTIONS=--max-old-space-size=MEGABYTES changes that`,
  );
}
