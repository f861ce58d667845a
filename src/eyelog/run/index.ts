import type { Options } from "#runtime/eyelog/api/program.js";
import type { Instance } from "#runtime/eyelog/instance.js";
import { InputError } from "../../diagnostics/failure.js";
import type { RunOptions } from "../../language.js";
import { AnswerRows } from "./answer-rows.js";
import { readGoal } from "./goal.js";
import { hostFor, inUsersTerms } from "./limits.js";
import { printAnswers } from "./print.js";

interface GeneratedModule {
  createProgram(options: Options): Instance;
}

export async function run(module: unknown, options: RunOptions): Promise<void> {
  refuseForeignFlags(options);
  const { query, searchLimits, maxRows } = options;
  const limits = { ...searchLimits, answers: maxRows };
  try {
    const program = (module as GeneratedModule).createProgram({ limits });
    const goal = query === undefined ? undefined : readGoal(query, program, options.log);
    const answers = program.search(goal?.text, hostFor(options));
    const rows = new AnswerRows(answers, goal !== undefined);
    options.showStatus?.("");
    if (options.count) await options.print(`${goal?.name ?? "triple"}\t${rows.count}\n`);
    else for (const chunk of printAnswers(answers, rows, !goal)) await options.print(chunk);
  } catch (error) {
    options.showStatus?.("");
    throw inUsersTerms(error, options);
  }
}

function refuseForeignFlags(options: RunOptions): void {
  const { facts, inputs, reading = {}, externs, relations, format, outputDir, profile } = options;
  const given = Object.entries({
    "-F": facts !== undefined,
    "--input": inputs.size > 0,
    "--header": reading.header !== undefined,
    "--delimiter": reading.delimiter !== undefined,
    "--encoding": reading.encoding !== undefined,
    "--externs": externs !== undefined,
    "--relation": relations !== undefined,
    "--format": format !== undefined && format !== "facts",
    "-D": outputDir !== undefined,
    "--profile": profile,
  }).find(([, isGiven]) => isGiven);
  if (!given) return;
  throw new InputError(
    `${given[0]} is for Eclair; an Eyelog program reads facts from its own files, and prints its triples or the answers to --query`,
  );
}
