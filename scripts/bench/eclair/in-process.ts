// Generated modules that a suite calls directly, as an application would.
import type { Instance } from "#runtime/eclair/instance.js";
import { evaluateBundle } from "../../../src/build/evaluate.js";
import { bundle, type BundleOptions, type Source } from "../../../src/index.js";
import type { Facts } from "./random.js";

interface Module {
  createProgram(): Instance;
  run(facts: Facts): Instance["output"];
}

export async function moduleOf(source: Source, options: BundleOptions = {}): Promise<Module> {
  const { code } = await bundle(source, { ...options, format: "cjs" });
  return evaluateBundle(code!, "benchmark.js") as Module;
}

/** A new instance that has been given `facts`, and has not run yet. */
export async function instanceOf(
  source: Source,
  options: BundleOptions,
  facts: Facts,
): Promise<Instance> {
  const program = (await moduleOf(source, options)).createProgram();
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
