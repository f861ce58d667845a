// Runs a generated module on the command line's behalf, within its limits.
import type { Progress, RunOptions } from "#runtime/datalog/meter.js";
import type { Store } from "#runtime/datalog/store.js";
import type { Instance } from "#runtime/eclair/instance.js";
import { type BudgetError, OutOfMemoryError } from "#runtime/errors.js";
import { runInNewContext } from "node:vm";
import { InputError, messageOf, RunError } from "../../diagnostics/failure.js";
import type { Evaluation } from "./options.js";
import {
  allocationGuard,
  outOfMemory,
  pastLimit,
  QUIET_MILLISECONDS,
  REFRESH_MILLISECONDS,
} from "../../run-limits.js";

interface GeneratedModule {
  createProgram(options: { externs?: object }): Instance;
}

/** The rules get this long past `--timeout` to stop by themselves, and name the one that was running. */
const GRACE_MILLISECONDS = 250;

let runningExtern: string | undefined;

export function createProgram(module: unknown, evaluation: Evaluation): Instance {
  const { externs } = evaluation;
  let program: Instance;
  try {
    program = (module as GeneratedModule).createProgram({ externs });
  } catch (error) {
    const remedy = externs
      ? "export it from the --externs module"
      : "name a module that exports it with --externs";
    throw new InputError(`${messageOf(error)}; ${remedy}`, { cause: error });
  }
  const { store } = program;
  store.mayAllocate = allocationGuard(evaluation);
  store.runsOnce = true;
  nameFailingExterns(store);
  return program;
}

export function runRules({ store, run }: Instance, evaluation: Evaluation): void {
  withinLimits(store, evaluation, run);
}

/** Gives `work` the options that hold a run or a query to the command's limits. */
export function withinLimits<Result>(
  store: Store,
  evaluation: Evaluation,
  work: (options: RunOptions) => Result,
): Result {
  const { timeout, maxRows, showStatus, externs } = evaluation;
  const onProgress = progressWatcher(evaluation);
  const options: RunOptions = { budget: { milliseconds: timeout, rows: maxRows } };
  // Watching slows a run, so for memory's sake it begins only once the limit is within reach.
  const isWithinReach = reachGuard(evaluation);
  const { mayAllocate } = store;
  store.mayAllocate = (bytes) => {
    if (isWithinReach(bytes)) {
      store.options = { ...options, onProgress };
      store.watched = store;
    }
    return mayAllocate!(bytes);
  };
  try {
    const isWatched = showStatus || externs || isWithinReach(0);
    return withinTime(timeout, () => work(isWatched ? { ...options, onProgress } : options));
  } finally {
    store.mayAllocate = mayAllocate;
    showStatus?.("");
  }
}

/** The rules read the clock themselves, but an extern that never returns gives them no chance to. */
function withinTime<Result>(timeout: number | undefined, work: () => Result): Result {
  if (timeout === undefined) return work();
  try {
    return runInNewContext(
      "work()",
      { work },
      { timeout: Math.min(timeout + GRACE_MILLISECONDS, 2 ** 32 - 1) },
    ) as Result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    const place = runningExtern === undefined ? "" : ` in extern \`${runningExtern}\``;
    throw pastLimit(`The budget of ${timeout} milliseconds ran out${place}`, "--timeout");
  }
}

/** Is told of each allocation, and says whether all arrays so far, once filled, could pass the limit. */
function reachGuard({ maxMemory }: Evaluation): (bytes: number) => boolean {
  const { rss, arrayBuffers } = process.memoryUsage();
  let most = rss + arrayBuffers;
  return (bytes) => (most += bytes) > maxMemory;
}

function progressWatcher(evaluation: Evaluation): (progress: Progress) => void {
  const { maxMemory, showStatus } = evaluation;
  let due = REFRESH_MILLISECONDS;
  return ({ stratum, round, rows, milliseconds }) => {
    if (milliseconds < due) return;
    due = milliseconds + REFRESH_MILLISECONDS;
    // An array takes memory only as it is filled, so arrays that each fitted can outgrow the limit.
    if (process.memoryUsage.rss() > maxMemory) throw new OutOfMemoryError(stratum[0]!);
    if (milliseconds < QUIET_MILLISECONDS) return;
    showStatus?.(`round ${round}, ${rows.toLocaleString("en")} rows: ${stratum.join(", ")}`);
  };
}

/** Rewords what the runtime throws for the command line. */
export function inUsersTerms(error: unknown, evaluation: Evaluation): unknown {
  // The module has its own copy of the runtime, so its errors are told apart by name.
  switch (error instanceof Error && error.name) {
    case "OutOfMemoryError":
      return outOfMemory(messageOf(error), evaluation);
    case "BudgetError": {
      const flag = (error as BudgetError).resource === "rows" ? "--max-rows" : "--timeout";
      return pastLimit(messageOf(error), flag);
    }
    case "ValueError":
      return new RunError(messageOf(error), { cause: error });
    default:
      return error;
  }
}

function nameFailingExterns({ externs }: Store): void {
  for (const [name, extern] of externs) {
    externs.set(name, (...values) => {
      try {
        runningExtern = name;
        const result = extern(...values);
        runningExtern = undefined;
        return result;
      } catch (error) {
        // Storing the string that an extern returned can be what passes a limit.
        if (error instanceof Error && /^(Budget|OutOfMemory)Error$/.test(error.name)) throw error;
        if (error instanceof RunError) throw error;
        throw new RunError(`extern \`${name}\` failed: ${messageOf(error)}`, { cause: error });
      }
    });
  }
}
