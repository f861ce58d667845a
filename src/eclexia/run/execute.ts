// Runs `main` in the current thread.
import { type EclexiaError, explained } from "#runtime/eclexia/errors.js";
import type { Ledger } from "#runtime/eclexia/ledger.js";
import { redirectOutput } from "#runtime/eclexia/output.js";
import { describeLedger } from "./profile.js";

interface GeneratedModule {
  readonly main?: unknown;
  /** Takes the place of a `main` that returns a Result. */
  readonly $run?: () => void;
  readonly $ledger?: Ledger;
}

export interface Outcome {
  readonly failure?: Pick<EclexiaError, "name" | "problem" | "site">;
  /** The lines of `--profile`. */
  readonly profile: readonly string[];
}

/** `load` is part of the run, as a module evaluates its constants and budgets when it loads. */
export function execute(load: () => unknown, file: string, write: (text: string) => void): Outcome {
  let module: GeneratedModule = {};
  let failure: Outcome["failure"];
  try {
    redirectOutput(write, () => {
      module = load() as GeneratedModule;
      if (module.$run) module.$run();
      else if (typeof module.main === "function") module.main();
    });
  } catch (thrown) {
    const error = explained(thrown, file);
    // The module has its own copy of the runtime, so its errors are not instances of this one's.
    if (!(error instanceof Error && "site" in error)) throw error;
    const { name, problem, site } = error as EclexiaError;
    failure = { name, problem, site };
  }
  return { failure, profile: describeLedger(module.$ledger) };
}
