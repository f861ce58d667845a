// The engine collects garbage when its own heap fills. Relations live outside that heap and put
// next to nothing in it, so outgrown and freed arrays would pile up to half of a run's memory.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

const MEGABYTE = 2 ** 20;
/** A smaller process has too little to give back. */
const LEAST_WORTH_COLLECTING = 96 * MEGABYTE;
const ALLOCATED_BETWEEN_LOOKS = 2 * MEGABYTE;
const TOLERATED_GROWTH = 1.1;
/** The most that collecting may take of the time that the process has run. */
const SHARE_OF_TIME = 0.04;

/** Is told of each allocation, and collects garbage first if the process has grown since it last did. */
export function garbageCollector(): (bytes: number) => void {
  let collect: (() => void) | undefined;
  let allocated = 0;
  let due = LEAST_WORTH_COLLECTING;
  let spent = 0;
  return (bytes) => {
    if ((allocated += bytes) < ALLOCATED_BETWEEN_LOOKS) return;
    allocated = 0;
    const start = performance.now();
    const size = process.memoryUsage.rss();
    if (size < due || spent > start * SHARE_OF_TIME) return;
    (collect ??= exposeCollector())();
    due = size * TOLERATED_GROWTH;
    spent += performance.now() - start;
  };
}

/** The flag puts `gc` in the contexts that are made after it is set. */
function exposeCollector(): () => void {
  setFlagsFromString("--expose-gc");
  return runInNewContext("gc") as () => void;
}
