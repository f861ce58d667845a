import { type Command, measure, type Measurement } from "../measure.js";
import type { Workload } from "./workloads.js";

const PRINT_TRIPLES = "forall(triple(S, P, O), (writeq(triple(S, P, O)), writeln('.')))";

const REFERENCE_SECONDS = 60;
const REFERENCE_KILOBYTES = 4_000_000;
/** The C program recurses on the system's stack, so it gets all that the system allows. */
const BOUNDED = `ulimit -s hard; ulimit -d ${REFERENCE_KILOBYTES}; timeout ${REFERENCE_SECONDS} "$@" || echo "status $?"`;
const TIMED_OUT = "status 124";

/** With `-O`, which compiles arithmetic. */
export function swiProlog({ facts, prolog }: Workload): Command {
  return ["swipl", "-O", "--table-space=4g", "-g", PRINT_TRIPLES, "-t", "halt", facts, prolog];
}

/** One run, as it is so much slower, or else why it has no time. */
export function runReference({ facts, program }: Workload, expected: string): Measurement | string {
  const run = measure(["bash", "-c", BOUNDED, "bash", "eyelog", facts, program]);
  if (run.output === expected) return run;
  if (run.output.includes(TIMED_OUT)) return `over ${REFERENCE_SECONDS} s`;
  return /status \d+\n$/.test(run.output) ? "out of memory" : "no answer";
}
