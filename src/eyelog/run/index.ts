import type { Options } from "#runtime/eyelog/api/program.js";
import type { Instance } from "#runtime/eyelog/instance.js";
import { setFlagsFromString } from "node:v8";
import { AnswerRows } from "./answer-rows.js";
import { readGoal } from "./goal.js";
import { hostFor, inUsersTerms } from "./limits.js";
import type { RunOptions } from "./options.js";
import { printAnswers } from "./print.js";
import { Profile } from "./profile.js";

interface GeneratedModule {
  createProgram(options: Options): Instance;
}

export async function run(module: unknown, options: RunOptions): Promise<void> {
  const { query, searchLimits, maxRows } = options;
  const limits = { ...searchLimits, answers: maxRows };
  const profile = options.profile ? new Profile() : undefined;
  growNurseryAtOnce();
  try {
    const program = (module as GeneratedModule).createProgram({ limits });
    const goal = query === undefined ? undefined : readGoal(query, program, options.log);
    const answers = program.search(goal?.text, { ...hostFor(options), onCall: profile?.onCall });
    let rows: AnswerRows;
    try {
      rows = new AnswerRows(answers, goal !== undefined);
    } finally {
      options.showStatus?.("");
      // A search that runs into a limit is the one whose profile is wanted most.
      for (const line of profile?.report() ?? []) options.log(line);
    }
    if (options.count) await options.print(`${goal?.name ?? "triple"}\t${rows.count}\n`);
    else for (const chunk of printAnswers(answers, rows, !goal)) await options.print(chunk);
  } catch (error) {
    throw inUsersTerms(error, options);
  }
}

/**
 * V8 starts with little room for new objects and doubles it now and then. Meanwhile a search's
 * variables are moved to the old generation, from where they keep dead terms alive.
 */
function growNurseryAtOnce(): void {
  // V8 complains on standard error of a flag that it does not know. These are Node 20 and 22.
  if (/^1[12]\./.test(process.versions.v8)) setFlagsFromString("--semi-space-growth-factor=16");
}
