// What the runners of all languages share in holding a program to the command line's limits.
import { RunError } from "./diagnostics/failure.js";
import type { Evaluation } from "./language.js";

/** A run that ends sooner shows no progress. */
export const QUIET_MILLISECONDS = 400;
export const REFRESH_MILLISECONDS = 100;

/** Smaller arrays are not worth asking the system about. */
const CHECKED_ALLOCATION = 1 << 20;
/** Nor are any, while all that have been asked for leave this much of the limit. */
const HEAP_ALLOWANCE = 2 ** 30;

export function allocationGuard({ maxMemory }: Evaluation): (bytes: number) => boolean {
  let asked = 0;
  return (bytes) =>
    bytes < CHECKED_ALLOCATION ||
    (asked += bytes) + HEAP_ALLOWANCE <= maxMemory ||
    process.memoryUsage.rss() + bytes <= maxMemory;
}

export function outOfMemory(
  message: string,
  { maxMemory }: Pick<Evaluation, "maxMemory">,
): RunError {
  const hint = `the limit is ${megabytes(maxMemory)}, and --max-memory changes it`;
  return new RunError(`${message}\nhint: ${hint}`);
}

export function megabytes(bytes: number): string {
  return `${Math.round(bytes / 2 ** 20)}M`;
}

export function pastLimit(message: string, flag: string): RunError {
  return new RunError(`${message}\nhint: ${flag} sets this limit`);
}
