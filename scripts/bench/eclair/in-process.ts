// Generated modules that a suite calls directly, as an application would.
import type { Instance } from "#runtime/eclair/instance.js";
import { evaluateBundle } from "../../../src/build/evaluate.js";
import { bundle, type BundleOptions, type Source } from "../../../src/index.js";
import type { Facts } from "./random.js";

/** A new instance that has been given `facts`, and has not run yet. */
export async function instanceOf(
  source: Source,
  options: BundleOptions,
  facts: Facts,
): Promise<Instance> {
  const { code } = await bundle(source, { ...options, format: "cjs" });
  const module = evaluateBundle(code!, "benchmark.js") as { createProgram(): Instance };
  const program = module.createProgram();
  for (const [relation, rows] of Object.entries(facts)) program.input[relation]!.addAll(rows);
  return program;
}

export function millisecondsOf(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export function inMilliseconds(milliseconds: number): string {
  return `${milliseconds < 10 ? milliseconds.toFixed(2) : milliseconds.toFixed(0)} ms`;
}
