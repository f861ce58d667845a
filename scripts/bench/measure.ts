import { execFile, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export type Command = readonly [program: string, ...args: string[]];

export interface Measurement {
  readonly seconds: number;
  /** Peak resident memory. NaN without GNU time. */
  readonly megabytes: number;
  readonly output: string;
}

const GNU_TIME = "/usr/bin/time";
const hasGnuTime = spawnSync(GNU_TIME, ["--version"]).status === 0;

export const CLI = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

export function phyllo(...args: readonly string[]): Command {
  return [process.execPath, CLI, ...args];
}

export function souffle(...args: readonly string[]): Command {
  return ["souffle", "--no-warn", "--no-preprocessor", ...args];
}

export function isInstalled(program: string): boolean {
  return spawnSync(program, ["--version"]).error === undefined;
}

/** Times one whole process. */
export function measure(command: Command): Measurement {
  const [program, ...args] = hasGnuTime ? [GNU_TIME, "-f", "%M", ...command] : command;
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program!, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${stderr}`);
  const kilobytes = hasGnuTime ? Number(stderr.trimEnd().split("\n").at(-1)) : NaN;
  return { seconds, megabytes: kilobytes / 1024, output: stdout };
}

/** Runs the commands in turns, so that noise falls on all alike, and gives each one's median run. */
export function measureInTurns(commands: readonly Command[], runs: number): Measurement[] {
  const rounds = Array.from({ length: runs }, () => commands.map(measure));
  return commands.map(
    (_, i) => rounds.map((round) => round[i]!).sort((a, b) => a.seconds - b.seconds)[runs >> 1]!,
  );
}

/**
 * Each command's processor time over all runs. They share one core at the same time, so that noise
 * falls on all alike even within a run, and differences of a few percent show.
 */
export async function cpuSecondsTogether(
  commands: readonly Command[],
  runs: number,
): Promise<number[]> {
  const totals = commands.map(() => 0);
  const add = async (command: Command, i: number): Promise<void> => {
    const { stderr } = await promisify(execFile)("taskset", [
      "-c",
      "0",
      GNU_TIME,
      "-f",
      "%U %S",
      ...command,
    ]);
    for (const seconds of stderr.trimEnd().split("\n").at(-1)!.split(" "))
      totals[i]! += Number(seconds);
  };
  for (let run = 0; run < runs; run++) await Promise.all(commands.map(add));
  return totals;
}

export function geometricMean(ratios: readonly number[]): number {
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
}
