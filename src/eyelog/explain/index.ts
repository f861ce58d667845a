import type { Options } from "#runtime/eyelog/api/program.js";
import type { Instance } from "#runtime/eyelog/instance.js";
import type { Explainer } from "#runtime/eyelog/proofs/explain.js";
import type { Explanation } from "#runtime/live/proof-types.js";
import { InputError } from "../../diagnostics/failure.js";
import { isBuiltIn } from "../builtins.js";
import { readGoal } from "../run/goal.js";
import { hostFor, inUsersTerms } from "../run/limits.js";
import type { RunOptions } from "../run/options.js";

interface ExplainingModule {
  createProgram(options?: Options): Instance;
  explain: Explainer;
}

/** The proof of a goal's first answer, given the exports of a module that was compiled for it. */
export function explainGoal(
  module: unknown,
  text: string,
  options: Omit<RunOptions, "count">,
): Explanation {
  const { createProgram, explain } = module as ExplainingModule;
  const goal = readGoal(text, createProgram(), options.log, "the argument");
  if (goal.key === undefined || isBuiltIn(goal.key))
    throw new InputError("only a call to one of the program's own predicates can be explained");
  try {
    // The renderers turn any value but a string into text or JSON, which a term knows how to be.
    return explain(goal.text, hostFor(options), {
      ...options.searchLimits,
      answers: options.maxRows,
    }) as unknown as Explanation;
  } catch (error) {
    throw inUsersTerms(error, options);
  } finally {
    options.showStatus?.("");
  }
}
