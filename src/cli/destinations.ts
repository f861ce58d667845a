import { resolve } from "node:path";
import { InputError } from "../diagnostics/failure.js";
import { STANDARD_STREAM } from "./arguments.js";
import { print } from "./terminal.js";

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

export async function deliver(
  outputs: readonly (readonly [destination: string, text: string])[],
): Promise<void> {
  const { writeAtomically } = await import("../files/atomic.js");
  writeAtomically(
    outputs.flatMap(([path, text]) => (path === STANDARD_STREAM ? [] : [{ path, chunks: [text] }])),
  );
  for (const [destination, text] of outputs) if (destination === STANDARD_STREAM) await print(text);
}
