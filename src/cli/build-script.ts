// Compiles a program for `run` or `explain`, within the limit on memory.
import { type Built, buildWithCache } from "../build/cache.js";
import { InputError } from "../diagnostics/failure.js";
import type { SourceFile } from "../diagnostics/source.js";
import type { LoadedProgram } from "../build/sources.js";
import type { EmitOptions } from "../language.js";
import { outOfMemory } from "../run-limits.js";

export type ScriptOptions = Omit<EmitOptions, "runtime">;

export interface BuiltScript {
  readonly code: string;
  /** For each input, the columns that no rule reads. */
  readonly unread?: Readonly<Record<string, readonly number[]>>;
}

/** What the thread that compiles is given, and what it answers. */
export interface BuildJob {
  readonly language: string;
  readonly sources: readonly SourceFile[];
  readonly options: ScriptOptions;
}
export type BuildOutcome = Built<BuiltScript> | { readonly refusal: string };

const WATCH_MILLISECONDS = 10;

export function buildScript(
  loaded: LoadedProgram,
  options: ScriptOptions,
): Promise<Built<BuiltScript>> {
  const settings = { ...options, format: "cjs" } as const;
  return buildWithCache(loaded, settings, async (program) => {
    const { bundleProgram } = await import("../build/bundle.js");
    const { code } = await bundleProgram(loaded, program, settings);
    // A proof shows whole rows.
    return { code, unread: options.explain ? undefined : program.unreadColumns?.() };
  });
}

/** The compiler holds no checks on memory, so it runs in another thread, which this one watches. */
export async function buildScriptWithin(
  maxMemory: number,
  { language, sources }: LoadedProgram,
  options: ScriptOptions,
): Promise<Built<BuiltScript>> {
  const { Worker } = await import("node:worker_threads");
  const worker = new Worker(new URL("./build-worker.js", import.meta.url), {
    workerData: { language: language.name, sources, options } satisfies BuildJob,
    resourceLimits: { maxOldGenerationSizeMb: Math.max(maxMemory / 2 ** 20, 64) },
  });
  const tooLarge = outOfMemory("Out of memory while compiling the program", { maxMemory });
  let watch: NodeJS.Timeout | undefined;
  try {
    const outcome = await new Promise<BuildOutcome>((resolve, reject) => {
      worker.on("message", resolve);
      worker.on("error", (error: NodeJS.ErrnoException) =>
        reject(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? tooLarge : error),
      );
      watch = setInterval(
        () => process.memoryUsage.rss() > maxMemory && reject(tooLarge),
        WATCH_MILLISECONDS,
      );
    });
    if ("refusal" in outcome) throw new InputError(outcome.refusal);
    return outcome;
  } finally {
    clearInterval(watch);
    await worker.terminate();
  }
}
