import { resolve } from "node:path";
import { InputError } from "../diagnostics/failure.js";
import { STANDARD_STREAM } from "./arguments.js";

/** Refuses outputs that would replace a source or one another. */
export function checkDestinations(
  destinations: readonly string[],
  sources: readonly string[],
): void {
  const read = new Set(sources.map((source) => resolve(source)));
  const written = new Set<string>();
  for (const destination of destinations.filter((path) => path !== STANDARD_STREAM)) {
    const path = resolve(destination);
    if (read.has(path))
      throw new InputError(`the output ${destination} would overwrite its source`);
    if (written.has(path))
      throw new InputError(`two programs would both be written to ${destination}`);
    written.add(path);
  }
}
