import { InputError } from "../diagnostics/failure.js";
import { didYouMean, list, quoted } from "../diagnostics/phrases.js";
import type { ResultOptions } from "./options.js";

/** The names of the outputs to write. It is called before a run, so that a mistake costs no wait. */
export function chooseOutputs(
  names: readonly string[],
  { relations = names, format, outputDir, count }: ResultOptions,
): string[] {
  const unknown = relations.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, names);
    throw new InputError(
      `\`${unknown}\` is not an output of the program${hint ? `; ${hint}` : ""}`,
    );
  }
  const chosen = [...new Set(relations)];
  const isPrinted = outputDir === undefined && !count;
  if (isPrinted && chosen.length > 1 && (format === "csv" || format === "tsv")) {
    throw new InputError(
      `${format.toUpperCase()} holds one relation; choose ${list(quoted(chosen), "or")} with --relation, or write a folder with -D`,
    );
  }
  return chosen;
}
