import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { millisecondsOf } from "../eclair/in-process.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc") as () => void;

/** What is still reachable, on the heap and in typed arrays, whether or not those have been written to. */
export function megabytesInUse(): number {
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

/** Runs the jobs in turns, so that noise falls on all alike, and gives each one's median milliseconds. */
export function mediansInTurns(
  jobs: readonly (() => void)[],
  runs: number,
  collects = false,
): number[] {
  const rounds = Array.from({ length: runs }, () =>
    jobs.map((job) => {
      if (collects) collectGarbage();
      return millisecondsOf(job);
    }),
  );
  return jobs.map((_, i) => rounds.map((round) => round[i]!).sort((a, b) => a - b)[runs >> 1]!);
}

export function duration(milliseconds: number): string {
  const [value, unit] = milliseconds < 1 ? [milliseconds * 1000, "µs"] : [milliseconds, "ms"];
  return `${value.toFixed(value < 10 ? 1 : 0)} ${unit}`;
}
