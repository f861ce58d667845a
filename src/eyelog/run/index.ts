import type { Answers } from "#runtime/eyelog/answers.js";
import type { Options } from "#runtime/eyelog/api/program.js";
import type { Instance } from "#runtime/eyelog/instance.js";
import { compareText } from "#runtime/eyelog/terms/print.js";
import { InputError } from "../../diagnostics/failure.js";
import type { RunOptions } from "../../language.js";
import { readGoal } from "./goal.js";
import { hostFor, inUsersTerms } from "./limits.js";

interface GeneratedModule {
  createProgram(options: Options): Instance;
}

const CHUNK_LENGTH = 1 << 16;
const SURROGATE = /[\ud800-\udfff]/;

export async function run(module: unknown, options: RunOptions): Promise<void> {
  refuseForeignFlags(options);
  const { query, searchLimits, maxRows } = options;
  const limits = { ...searchLimits, answers: maxRows };
  try {
    const program = (module as GeneratedModule).createProgram({ limits });
    const goal = query === undefined ? undefined : readGoal(query, program, options.log);
    const answers = program.collect(goal?.text, hostFor(options));
    options.showStatus?.("");
    if (options.count) await options.print(`${goal?.name ?? "triple"}\t${answers.count}\n`);
    else await printLines(goal ? linesOf(answers) : inByteOrder([...linesOf(answers)]), options);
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

function* linesOf(answers: Answers): Generator<string> {
  for (let at = 0; at < answers.count; at++) yield `${answers.print(at)}.\n`;
}

/** The engine's own order is much faster, and is the same for text within the basic plane. */
function inByteOrder(lines: string[]): string[] {
  return lines.some((line) => SURROGATE.test(line)) ? lines.sort(compareText) : lines.sort();
}

async function printLines(lines: Iterable<string>, { print }: RunOptions): Promise<void> {
  let chunk = "";
  for (const line of lines) {
    if ((chunk += line).length < CHUNK_LENGTH) continue;
    await print(chunk);
    chunk = "";
  }
  if (chunk !== "") await print(chunk);
}
