// A program's loops hold no checks, so the command line watches it from another thread.
import { Worker } from "node:worker_threads";
import type { Evaluation } from "../../language.js";
import { outOfMemory, pastLimit } from "../../run-limits.js";
import type { Outcome } from "./execute.js";
import { createPipe, PipeReader } from "./pipe.js";
import type { Job, Message } from "./worker.js";

const WATCH_MILLISECONDS = 15;
const STACK_MEGABYTES = 32;
/** The engine aborts the process if its heap fills, so the watch on memory must come first. */
const HEAP_ALLOWANCE = 2;

export async function supervise(
  code: string,
  file: string,
  evaluation: Evaluation,
): Promise<Outcome> {
  const { timeout, maxMemory, print } = evaluation;
  const megabytes = Math.round(maxMemory / 2 ** 20);
  const pipe = createPipe();
  const reader = new PipeReader(pipe);
  const worker = new Worker(new URL("./worker.js", import.meta.url), {
    workerData: { code, file, pipe } satisfies Job,
    // Otherwise Node pipes the worker's own output to ours, and crashes when the reader leaves.
    stdout: true,
    resourceLimits: {
      stackSizeMb: STACK_MEGABYTES,
      maxOldGenerationSizeMb: Math.max(megabytes * HEAP_ALLOWANCE, 2048),
    },
  });

  let printing = Promise.resolve();
  const forward = (): Promise<void> => {
    const chunk = reader.take();
    if (chunk.length > 0) printing = printing.then(() => print(chunk));
    return printing;
  };
  let watch: NodeJS.Timeout | undefined;
  try {
    return await new Promise<Outcome>((resolve, reject) => {
      let deadline = Infinity;
      worker.on("online", () => (deadline = performance.now() + (timeout ?? Infinity)));
      worker.on("error", reject);
      worker.on("message", (message: Message) => {
        if (message === "full") forward().then(() => reader.rewind(), reject);
        else resolve(message);
      });
      watch = setInterval(() => {
        forward().catch(reject);
        if (performance.now() > deadline)
          reject(pastLimit(`the program ran longer than ${timeout} ms`, "--timeout"));
        else if (process.memoryUsage.rss() > maxMemory)
          reject(outOfMemory("out of memory", evaluation));
      }, WATCH_MILLISECONDS);
    });
  } finally {
    clearInterval(watch);
    await worker.terminate();
    await forward();
  }
}
