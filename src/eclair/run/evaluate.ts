// Runs a generated module on the command line's behalf, within its limits.
import type { Progress, RunOptions } from "#runtime/datalog/meter.js";
import type { Store } from "#runtime/datalog/store.js";
import type { Instance } from "#runtime/eclair/instance.js";
import { type BudgetError, OutOfMemoryError } from "#runtime/errors.js";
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
    run(showStatus || externs || isWithinReach(0) ? { ...options, onProgress } : options);
  } finally {
    store.mayAllocate = mayAllocate;
    showStatus?.("");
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
        return extern(...values);
      } catch (error) {
        // Storing the string that an extern returned can be what passes a limit.
        if (error instanceof Error && /^(Budget|OutOfMemory)Error$/.test(error.name)) throw error;
        if (error instanceof RunError) throw error;
        throw new RunError(`extern \`${name}\` failed: ${messageOf(error)}`, { cause: error });
      }
    });
  }
}
