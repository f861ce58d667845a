// Files that the process was given open, such as its standard input and output.
import { readlinkSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";

const STANDARD_STREAMS = ["/dev/stdin", "/dev/stdout", "/dev/stderr"];
const MAX_LINKS = 40;
const RETRY_MILLISECONDS = 1;

/** `path`, and each path that its symbolic link leads to. The last need not exist. */
export function linkChain(path: string): string[] {
  const chain = [resolve(path)];
  while (chain.length <= MAX_LINKS) {
    try {
      const link = chain.at(-1)!;
      const target = readlinkSync(link);
      chain.push(resolve(realpathSync(dirname(link)), target));
    } catch {
      break;
    }
  }
  return chain;
}

/**
 * The descriptor that a path such as `/dev/stdout` stands for. Opening that path anew would lose
 * the descriptor's place in the file, which is how `>>` appends.
 */
export function descriptorAt(path: string): number | undefined {
  for (const step of linkChain(path)) {
    if (STANDARD_STREAMS.includes(step)) return STANDARD_STREAMS.indexOf(step);
    const digits = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(step)?.[1];
    if (digits !== undefined) return Number(digits);
  }
  return undefined;
}

/** Reads or writes, and waits for as long as a pipe that does not block has nothing to give or take. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // This is how Windows tells the end of a pipe.
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}
